"""The report, the workbook and the next review's inputs, made from the warehouse's result tables alone.

Each kind defines each of its exhibits once, in the terms of `document`. `report` and `workbook` each draw that one
definition.
"""

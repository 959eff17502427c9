"""The report, the workbook and the next review's inputs, made from the warehouse's result tables alone.

`auto`, `package` and the modules that they share define each exhibit once, in the terms of `document`. `report` and
`workbook` each draw that one definition, and `write` puts the files in place.
"""

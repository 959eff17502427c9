"""The steps that iterate, as plain functions of NumPy arrays and pandas frames."""

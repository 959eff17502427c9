"""What a package review iterates. NumPy and pandas only."""

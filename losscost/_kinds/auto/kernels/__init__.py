"""What an auto review iterates. NumPy and pandas only."""

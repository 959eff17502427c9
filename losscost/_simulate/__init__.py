"""What the kinds share to simulate books of records, whose trend, development and relativities are known."""

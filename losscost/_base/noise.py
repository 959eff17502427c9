"""Float noise, as a share of a figure's size: the twin of the dbt macro `noise`."""

# A change such as 1.0115 - 1 carries the noise of the 1 that it lost, so rounding allows for it on the size plus 1.
NOISE = 2.0**-48

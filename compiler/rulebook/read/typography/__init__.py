"""What printed characters mean, in any format: their spelling, colour, size and position.

Start at `number_caveats`, which decides when digits may not be the number that they seem to be.
"""

"""The words in which a kind declares what it reads, and the declarations that kinds share."""

"""The steps of a rate indication that iterate."""

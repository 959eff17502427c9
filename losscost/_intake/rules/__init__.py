"""What typed tables and selections must satisfy, whatever the kind."""

"""Arrays and labels in, axes out. matplotlib is imported only when something is drawn."""

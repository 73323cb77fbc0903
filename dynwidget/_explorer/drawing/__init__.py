"""What the views' matplotlib figures share."""

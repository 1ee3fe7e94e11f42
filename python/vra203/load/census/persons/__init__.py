"""Person files. Each is converted and checked alone; `survey` then joins them into one view."""

"""Person files: `finding` them, their `columns`, `conversion`, `checks`, `dating`, the whole `survey`, and its `view`."""

vra203:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('VRA203_WAREHOUSE', 'vra203.duckdb') }}"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        preserve_insertion_order: false
        memory_limit: "{{ var('memory_limit', '4GiB') }}"

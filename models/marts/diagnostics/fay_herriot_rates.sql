{{ published_if_run('fay_herriot_predictions') }}

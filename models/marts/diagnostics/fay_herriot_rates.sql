select * from {{ ref('fay_herriot_predictions') }}

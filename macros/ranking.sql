{% macro ranking(count, name) -%}
    {%- set ranked = 'over (partition by language_code order by ' ~ count ~ ' desc nulls last, ' ~ name ~ ' asc)' -%}
    if(is_too_few or {{ count }} is null, null, row_number() {{ ranked }})::integer as rank,
    if(
        is_too_few or {{ count }} is null,
        null,
        {{ ratio('sum(' ~ count ~ ') ' ~ ranked, 'sum(' ~ count ~ ') over (partition by language_code)') }}
    ) as cumulative_share
{%- endmacro %}

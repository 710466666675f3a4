name: Weekly pipeline
description: Open deals by stage for one region, and what was won lately.
blocks:
  - {name: region, type: parameter, kind: choice, options: [AMER, EMEA, APAC], value: EMEA}
  - {name: days, type: parameter, kind: number, value: 30}

  - name: pipeline
    type: sql
    integration: sample
    query: |
      select stage, count(*) as deals, sum(amount) as total
      from deals
      where region = '{{ region }}' and closed_on is null
      group by stage
      order by array_position(array['Lead', 'Qualified', 'Proposal', 'Negotiation'], stage)

  - name: by_stage
    type: chart
    data: pipeline
    kind: bar
    x: stage
    y: total
    title: Open deals in {{ region }}
    x_label: Stage
    y_label: Amount ($)

  - name: won
    type: sql
    integration: sample
    query: |
      select count(*) as deals, coalesce(sum(amount), 0) as total
      from deals
      where region = '{{ region }}' and stage = 'Won'
        and closed_on > current_date - interval '{{ days }} days'

  - name: summary
    type: text
    text: |
      {% import "sales" as sales -%}
      ## {{ region }} pipeline

      Open: {{ sales.deals(pipeline.data | sum(attribute="deals")) }} worth **{{ pipeline.data | sum(attribute="total") | currency }}**.

      {{ pipeline.table }}

      Won in the last {{ days }} days: {{ sales.deals(won.data[0].deals) }} worth **{{ won.data[0].total | currency }}**.

name: Customer brief
description: Everything about one customer. Post a "customer" to the webhook to look up another.
webhook: true
blocks:
  - {name: customer, type: parameter, value: Kettlewren Robotics}

  - name: account
    type: sql
    integration: sample
    query: |
      select customers.id, customers.name, industry, segment, owners.name as owner
      from customers join owners on owners.id = owner_id
      where customers.name ilike '%{{ customer }}%'
      order by customers.name
      limit 1

  - name: history
    type: sql
    integration: sample
    query: |
      select created_on, split_part(name, ': ', 2) as product, stage, amount
      from deals
      where customer_id in (select id from ({{ account }}) as account)
      order by created_on

  - name: brief
    type: text
    text: |
      {% import "sales" as sales -%}
      {% for company in account.data -%}
      {% set won = history.data | selectattr("stage", "eq", "Won") | list -%}
      ## {{ company.name }}

      {{ company.industry }}, {{ company.segment }}. Looked after by {{ company.owner }}.
      Won {{ won | length }} of {{ sales.deals(history.data | length) }}, worth **{{ won | sum(attribute="amount") | currency }}**.

      {{ history.table }}
      {%- else -%}
      No customer's name contains "{{ customer }}".
      {%- endfor %}

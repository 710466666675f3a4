name: Usage check
description: Finds days when far fewer people were active than on that weekday in the weeks before.
blocks:
  - {name: drop_percent, type: parameter, kind: number, value: 25}

  - name: last_week
    type: sql
    integration: sample
    query: |
      select day, region, active_users, usual
      from (
        select *, round(avg(active_users) over (
          partition by region, extract(isodow from day)
          order by day rows between 4 preceding and 1 preceding)) as usual
        from daily_usage
      ) as history
      where day > (select max(day) from daily_usage) - 7
      order by day, region

  # {{ last_week }} is that block's statement, so one query builds on another.
  - name: drops
    type: sql
    integration: sample
    query: |
      select *, round(100 - 100 * active_users / usual) as percent_down
      from ({{ last_week }}) as week
      where active_users < usual * (100 - {{ drop_percent }}) / 100

  - name: anything_odd
    type: if
    condition: drops.data | length > 0
    blocks:
      - name: alert
        type: text
        text: |
          ## Usage dropped

          {% for drop in drops.data -%}
          - **{{ drop.region }}** had {{ drop.active_users | number }} active users on {{ drop.day.strftime("%A, %B %d") }}, {{ drop.percent_down }}% below the usual {{ drop.usual | number }}.
          {% endfor %}
    else:
      - name: all_clear
        type: text
        text: No region fell more than {{ drop_percent }}% below its usual level.

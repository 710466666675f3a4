name: Owner digest
description: A note for each account owner about their largest late-stage deals.
blocks:
  - {name: regions, type: parameter, kind: list, value: [EMEA, APAC]}

  - name: owners
    type: sql
    integration: sample
    query: select id, name, email from owners where region in ({{ regions }}) order by name

  - name: per_owner
    type: for
    each: owner
    in: owners.data
    blocks:
      - name: closing
        type: sql
        integration: sample
        query: |
          select name as deal, stage, amount, expected_close
          from deals
          where owner_id = {{ owner.id }} and stage in ('Proposal', 'Negotiation')
          order by amount desc
          limit 3

      # With an SMTP integration, make this an email block to "{{ owner.email }}".
      - name: note
        type: text
        text: |
          {% import "sales" as sales -%}
          Hello {{ owner.name.split()[0] }},

          {% if closing.data -%}
          Worth a call this week: {{ sales.deals(closing.data | length) }}.

          {{ closing.table }}
          {%- else -%}
          Nothing of yours is close to signing.
          {%- endif %}

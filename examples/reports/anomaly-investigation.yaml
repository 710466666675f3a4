name: Anomaly investigation
description: An alert calls the webhook, an agent looks into two weeks of usage, and Slack hears its verdict.
webhook: true
max_agent_cost_usd: 1
blocks:
  - {name: metric_name, type: parameter, label: Metric, value: daily_users}
  - {name: window_start, type: parameter, kind: text}
  - {name: window_end, type: parameter, kind: text}
  - {name: severity, type: parameter, label: Severity of the alert, value: unknown}

  - name: sql_1
    type: sql
    integration: sample
    query: |
      select day, sum(active_users) as daily_users
      from daily_usage
      where day > (select max(day) from daily_usage) - 14
      group by day
      order by day

  - name: sql_2
    type: sql
    integration: sample
    query: |
      select day, sum(logins) as daily_logins
      from daily_usage
      where day > (select max(day) from daily_usage) - 14
      group by day
      order by day

  # Until the workspace has a model, this step fails and the post is skipped.
  - name: agent_step_1
    type: agent_step
    agent: analyst
    max_cost_usd: 0.5
    on_failure: skip_destinations
    prompt: |
      Monitoring raised an alert for {{ metric_name }} (severity: {{ severity }}).
      {% if window_start and window_end %}It covers {{ window_start }} to {{ window_end }}.{% endif %}

      Active users a day: {{ sql_1.data }}
      Logins a day: {{ sql_2.data }}

      Find the day that stands out most, say whether logins moved with it or just before, and give
      the likeliest cause.
    output:
      - {name: severity, type: enum, values: [low, medium, high], description: How bad the anomaly is}
      - {name: summary, type: string, description: "What happened, in one or two sentences"}
      - {name: recommendation, type: string, required: false, description: "What to do next, if anything"}

  # This needs a Slack integration named slack, whose bot is in the channel.
  - name: post
    type: slack
    integration: slack
    channel: "#sales"
    text: |
      *Severity:* {{ agent_step_1.severity }}
      *Summary:* {{ agent_step_1.summary }}
      {% if agent_step_1.recommendation -%}
      *Recommendation:* {{ agent_step_1.recommendation }}
      {% endif -%}
      <{{ agent_step_1.conversation_url }}|See how the agent got there>

package dev.rondo.app;

import dev.rondo.access.Access;
import dev.rondo.access.Api;
import dev.rondo.access.AuthRoutes;
import dev.rondo.access.Authentication;
import dev.rondo.access.Groups;
import dev.rondo.access.Logins;
import dev.rondo.access.PeopleRoutes;
import dev.rondo.access.Setup;
import dev.rondo.access.Sharing;
import dev.rondo.access.Tokens;
import dev.rondo.access.Users;
import dev.rondo.agents.AgentCheck;
import dev.rondo.agents.AgentRoutes;
import dev.rondo.agents.Agents;
import dev.rondo.agents.Avatars;
import dev.rondo.agents.Memories;
import dev.rondo.agents.MemoryRoutes;
import dev.rondo.agents.MemoryTools;
import dev.rondo.blocks.AgentStepBlock;
import dev.rondo.blocks.ApiBlock;
import dev.rondo.blocks.ChartBlock;
import dev.rondo.blocks.EmailBlock;
import dev.rondo.blocks.ForBlock;
import dev.rondo.blocks.IfBlock;
import dev.rondo.blocks.ParameterBlock;
import dev.rondo.blocks.SlackBlock;
import dev.rondo.blocks.SqlBlock;
import dev.rondo.blocks.TextBlock;
import dev.rondo.budgets.Meter;
import dev.rondo.budgets.ModelRoutes;
import dev.rondo.bus.Bus;
import dev.rondo.conversations.AgentVerticle;
import dev.rondo.conversations.AskUserQuestionTool;
import dev.rondo.conversations.Assignments;
import dev.rondo.conversations.Kind;
import dev.rondo.conversations.MakePlanTool;
import dev.rondo.db.Database;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.deliveries.Backoff;
import dev.rondo.deliveries.Ledger;
import dev.rondo.http.PublicUrl;
import dev.rondo.http.Request;
import dev.rondo.http.Routes;
import dev.rondo.integrations.IntegrationRoutes;
import dev.rondo.integrations.IntegrationType;
import dev.rondo.integrations.Integrations;
import dev.rondo.integrations.database.DatabaseType;
import dev.rondo.integrations.http.AllowedHosts;
import dev.rondo.integrations.http.HttpCaller;
import dev.rondo.integrations.http.HttpType;
import dev.rondo.integrations.models.ModelType;
import dev.rondo.integrations.models.Models;
import dev.rondo.integrations.models.PriceRoutes;
import dev.rondo.integrations.models.Prices;
import dev.rondo.integrations.slack.SlackType;
import dev.rondo.integrations.smtp.SmtpType;
import dev.rondo.recipients.RecipientGroups;
import dev.rondo.recipients.RecipientRoutes;
import dev.rondo.recipients.Recipients;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.ReportCompiler;
import dev.rondo.reports.ReportRoutes;
import dev.rondo.reports.Reports;
import dev.rondo.reports.Webhooks;
import dev.rondo.runs.Progress;
import dev.rondo.runs.RunHistory;
import dev.rondo.runs.RunRoutes;
import dev.rondo.runs.RunVerticle;
import dev.rondo.runs.Runner;
import dev.rondo.runs.Runs;
import dev.rondo.secrets.Vault;
import dev.rondo.skills.HeaderWriter;
import dev.rondo.skills.SkillRoutes;
import dev.rondo.skills.SkillTools;
import dev.rondo.skills.Skills;
import dev.rondo.snippets.SnippetRoutes;
import dev.rondo.snippets.SnippetStore;
import dev.rondo.tables.ResultStore;
import dev.rondo.toolbox.AttachedArtifacts;
import dev.rondo.toolbox.CreateChartTool;
import dev.rondo.toolbox.CreateRecipient;
import dev.rondo.toolbox.DescribeTable;
import dev.rondo.toolbox.ListRecipients;
import dev.rondo.toolbox.ListReports;
import dev.rondo.toolbox.ListTables;
import dev.rondo.toolbox.PostSlack;
import dev.rondo.toolbox.ReadReport;
import dev.rondo.toolbox.RunReport;
import dev.rondo.toolbox.RunSql;
import dev.rondo.toolbox.SearchTables;
import dev.rondo.toolbox.SendEmail;
import dev.rondo.toolbox.WriteReport;
import dev.rondo.tools.Artifacts;
import dev.rondo.tools.SkillVerticle;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolRoutes;
import dev.rondo.tools.Tools;
import dev.rondo.versions.Versions;
import dev.rondo.web.Bridge;
import dev.rondo.web.Channel;
import dev.rondo.web.WebVerticle;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Everything that Rondo is made of, wired by constructors. New block types, integration types,
 * routes and bridge channels are each registered here, in one line. Making it starts no work.
 */
public final class Services implements AutoCloseable {
  private final Vertx vertx;
  private final Database db;
  private final Bus bus;
  private final Clock clock;
  private final PublicUrl publicUrl;
  private final Users users;
  private final Tokens tokens;
  private final Authentication authentication;
  private final Setup setup;
  private final Sharing sharing;
  private final Versions versions;
  private final Recipients recipients;
  private final RecipientGroups recipientGroups;
  private final Ledger ledger;
  private final Integrations integrations;
  private final Prices prices;
  private final Models models;
  private final Meter meter;
  private final SnippetStore snippets;
  private final Skills skills;
  private final ResultStore results;
  private final Webhooks webhooks;
  private final Reports reports;
  private final Runner runner;
  private final Runs runs;
  private final RunHistory history;
  private final Artifacts artifacts;
  private final Tools tools;
  private final Memories memories;
  private final Agents agents;
  private final ConversationServices conversations;

  /**
   * @param database already migrated
   * @param configuredUrl RONDO_PUBLIC_URL
   * @param allowHosts RONDO_ALLOW_HOSTS; empty when it is not set
   * @param backoff how deliveries wait between attempts
   */
  public Services(
      DatabaseUrl database,
      Vault vault,
      Clock clock,
      @Nullable String configuredUrl,
      String allowHosts,
      Backoff backoff) {
    this.clock = clock;
    AllowedHosts allowedHosts = AllowedHosts.parse(allowHosts);
    vertx = Vertx.vertx(new VertxOptions()
        .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
    db = Database.open(vertx, database);
    bus = new Bus(vertx);
    publicUrl = new PublicUrl(configuredUrl);

    users = new Users(db, bus, clock);
    tokens = new Tokens(vertx, db, bus, vault, clock);
    authentication = new Authentication(tokens, vault, publicUrl);
    setup = new Setup(db, users, vault, publicUrl);
    sharing = new Sharing(db, bus);
    versions = new Versions(db, clock);

    recipients = new Recipients(db, clock);
    recipientGroups = new RecipientGroups(db);
    ledger = new Ledger(db, clock, backoff, recipients);
    HttpCaller http = new HttpCaller(vertx, allowedHosts);
    List<IntegrationType<?>> integrationTypes = new ArrayList<>(
        List.of(new DatabaseType(), new SmtpType(), new SlackType(http), new HttpType(http)));
    integrationTypes.addAll(ModelType.all(vertx));
    integrations = new Integrations(db, vault, clock, integrationTypes);
    prices = new Prices(db, clock);
    models = new Models(integrations, prices);
    meter = new Meter(db, models, backoff, clock);
    snippets = new SnippetStore(db, versions);
    skills = new Skills(db, versions, new HeaderWriter(meter::ask));
    results = new ResultStore(db);
    List<BlockType> blockTypes = List.of(
        new ParameterBlock(),
        new TextBlock.Type(),
        new SqlBlock(integrations, results, ledger),
        new ApiBlock.Type(integrations, ledger, http),
        new EmailBlock.Type(integrations, ledger, results),
        new SlackBlock.Type(integrations, ledger, results),
        new AgentStepBlock(Kind.AGENT_STEP, this::assignments, publicUrl),
        new AgentStepBlock(Kind.AGENT_RUN, this::assignments, publicUrl),
        new ChartBlock.Type(results),
        new IfBlock(),
        new ForBlock());

    webhooks = new Webhooks(db, vault, publicUrl);
    reports = new Reports(
        db, versions, sharing, new ReportCompiler(blockTypes, snippets::current), webhooks);
    runner = new Runner(db, bus, reports, publicUrl, clock);
    runs = new Runs(db, bus, reports, runner, clock);
    history = new RunHistory(db, reports, sharing);

    memories = new Memories(db, versions);
    agents = new Agents(db, versions, sharing, memories);
    artifacts = new Artifacts(db);
    List<Tool> allTools = new ArrayList<>();
    allTools.addAll(SkillTools.all(skills, agents));
    allTools.addAll(MemoryTools.all(memories));
    allTools.addAll(List.of(new MakePlanTool(), new AskUserQuestionTool()));
    allTools.addAll(workingTools());
    tools = new Tools(allTools);
    conversations = new ConversationServices(this, bus, memories, results, clock);
  }

  /** Fetched late, since agents' tools need reports and reports' blocks need agents. */
  private Assignments assignments() {
    return conversations.assignments();
  }

  private List<Tool> workingTools() {
    AttachedArtifacts attached = new AttachedArtifacts(artifacts, results);
    return List.of(
        new RunSql(integrations, results, artifacts),
        new ListTables(integrations),
        new SearchTables(integrations),
        new DescribeTable(integrations),
        new CreateChartTool(artifacts, results),
        new SendEmail(integrations, ledger, attached, recipients, recipientGroups),
        new PostSlack(
            integrations, ledger, attached, id -> agents.get(id).settings().name()),
        new ListRecipients(recipients, recipientGroups),
        new CreateRecipient(recipients),
        new ListReports(reports),
        new ReadReport(reports, versions, publicUrl),
        new WriteReport(reports, publicUrl),
        new RunReport(reports, runs, history, results, db, publicUrl, clock));
  }

  private void addRoutes(Routes routes) {
    Api api = new Api(routes, authentication);
    new AuthRoutes(authentication, new Logins(db, clock), tokens, users, setup).addTo(api);
    new PeopleRoutes(users, new Groups(db, sharing)).addTo(api);
    new IntegrationRoutes(integrations).addTo(api);
    new PriceRoutes(prices).addTo(api);
    new ModelRoutes(models, meter).addTo(api);
    new RecipientRoutes(recipients, recipientGroups).addTo(api);
    new SnippetRoutes(snippets, clock).addTo(api);
    new SkillRoutes(skills, versions).addTo(api);
    new ReportRoutes(reports, versions, webhooks, sharing).addTo(api);
    new RunRoutes(runs, history, reports, webhooks, results, ledger).addTo(api);
    new ToolRoutes(tools).addTo(api);
    new AgentRoutes(
            agents, new AgentCheck(db, tools, skills, models), new Avatars(db), models, sharing)
        .addTo(api);
    new MemoryRoutes(agents, memories, versions).addTo(api);
    conversations.routes().addTo(api);
  }

  WebVerticle webVerticle(String host, int port) {
    List<Channel> channels = List.of(
        new Channel(
            Progress.ADDRESS_PREFIX,
            (user, id) -> history.require(user, Request.uuid(id, "run"), Access.VIEW)),
        conversations.channel());
    return new WebVerticle(
        host, port, this::addRoutes, new Bridge(authentication, tokens, channels), bus, db);
  }

  RunVerticle runVerticle() {
    return new RunVerticle(bus, runner);
  }

  AgentVerticle agentVerticle(@Nullable UUID onlyRun) {
    return conversations.verticle(onlyRun);
  }

  SkillVerticle skillVerticle() {
    return new SkillVerticle(bus, tools);
  }

  Vertx vertx() {
    return vertx;
  }

  public Database db() {
    return db;
  }

  public PublicUrl publicUrl() {
    return publicUrl;
  }

  public Users users() {
    return users;
  }

  public Setup setup() {
    return setup;
  }

  public Integrations integrations() {
    return integrations;
  }

  public Models models() {
    return models;
  }

  public Meter meter() {
    return meter;
  }

  public SnippetStore snippets() {
    return snippets;
  }

  public Skills skills() {
    return skills;
  }

  public Reports reports() {
    return reports;
  }

  public Artifacts artifacts() {
    return artifacts;
  }

  public Tools tools() {
    return tools;
  }

  public Agents agents() {
    return agents;
  }

  public Runs runs() {
    return runs;
  }

  public RunHistory history() {
    return history;
  }

  @Override
  public void close() {
    integrations.close();
    db.close();
    vertx.close().await();
  }
}

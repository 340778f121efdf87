namespace Edge.Benchmark.Rows;

/// <summary>RabbitMQ nodes with the MQTT plugin.</summary>
internal sealed class RabbitCluster : Cluster
{
    // Debian's wrapper in /usr/sbin would run it as the system's own node.
    private const string Program = "/usr/lib/rabbitmq/bin/rabbitmq-server";

    private readonly int _portMapperPort = Scratch.FreePort();
    private readonly ChildProcess _portMapper;

    // Erlang's nodes find each other through it. Left to themselves, they would start one that outlives them.
    private RabbitCluster() => _portMapper = new("epmd", ["-address", "127.0.0.1", "-port", $"{_portMapperPort}"]);

    /// <summary>The node that was last elected to keep the list of client ids, without which nobody logs in.</summary>
    public int Leader
    {
        get
        {
            // Each line begins with its time.
            static string? Elected(ChildProcess node) =>
                node.Lines.LastOrDefault(line => line.Contains("mqtt_node: candidate -> leader", StringComparison.Ordinal));

            var leader = Nodes.MaxBy(Elected, StringComparer.Ordinal)!;
            return Elected(leader) is null ? throw new InvalidOperationException($"No node has logged its election.\n{leader.Log}") : Nodes.IndexOf(leader);
        }
    }

    public static Task<RabbitCluster> StartAsync() => StartAsync(new RabbitCluster());

    public override void Dispose()
    {
        base.Dispose();
        _portMapper.Dispose();
    }

    protected override async Task StartNodesAsync()
    {
        var plugins = Files.Write("plugins", "[rabbitmq_mqtt].");
        for (var node = 0; node < Size; node++)
        {
            var config = Files.Write($"node{node}.conf", $"""
                listeners.tcp = none
                mqtt.listeners.tcp.1 = 127.0.0.1:{Ports[node]}
                cluster_formation.peer_discovery_backend = classic_config
                cluster_formation.classic_config.nodes.1 = node0@localhost
                log.console = true
                log.console.use_colors = off
                log.file = false
                """);
            Nodes.Add(new(Program, [], new Dictionary<string, string>
            {
                ["HOME"] = Files.Folder,
                ["ERL_EPMD_PORT"] = $"{_portMapperPort}",
                ["ERL_CRASH_DUMP"] = Files.PathOf("crash"),
                ["RABBITMQ_NODENAME"] = $"node{node}@localhost",
                ["RABBITMQ_DIST_PORT"] = $"{Scratch.FreePort()}",
                ["RABBITMQ_CONFIG_FILE"] = config,
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = plugins,
                ["RABBITMQ_MNESIA_BASE"] = Files.PathOf("data"),
                ["RABBITMQ_LOG_BASE"] = Files.PathOf("log"),
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}",

                // The script then becomes the node and leaves no child, so that one id is enough to kill it.
                ["RUNNING_UNDER_SYSTEMD"] = "true",
            }));

            // A node joins only one that is running.
            await WaitForLoginAsync(Ports[node]);
        }
    }
}

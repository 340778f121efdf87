namespace Edge.EndToEnd.Tests.Harness;

/// <summary>nats-server nodes, which keep MQTT's sessions and retained messages on all three.</summary>
internal sealed class NatsCluster : Cluster
{
    private static readonly string Program = File.Exists("/usr/sbin/nats-server") ? "/usr/sbin/nats-server" : "nats-server";

    private NatsCluster()
    {
    }

    public static Task<NatsCluster> StartAsync() => StartAsync(new NatsCluster());

    /// <summary>The node that was last elected to lead a store: <c>$MQTT_sess</c>, <c>$MQTT_msgs</c> or <c>$MQTT_rmsgs</c>.</summary>
    public int LeaderOf(string store)
    {
        // Only the elected node logs this, after its process id and the time.
        string? Elected(ChildProcess node) =>
            node.Lines.LastOrDefault(line => line.EndsWith($"new stream leader for '$G > {store}'", StringComparison.Ordinal))?.Split(' ', 2)[1];

        return Nodes.IndexOf(Nodes.MaxBy(Elected, StringComparer.Ordinal)!);
    }

    protected override Task StartNodesAsync()
    {
        List<int> routes = [.. Ports.Select(_ => Scratch.FreePort())];
        for (var node = 0; node < Size; node++)
        {
            var config = Files.Write($"node{node}.conf", $$"""
                server_name: node{{node}}
                listen: 127.0.0.1:{{Scratch.FreePort()}}
                jetstream { store_dir: "{{Files.PathOf($"store{node}")}}" }
                cluster {
                  name: campus
                  listen: 127.0.0.1:{{routes[node]}}
                  routes: [{{string.Join(", ", routes.Select(port => $"\"nats://127.0.0.1:{port}\""))}}]
                }
                mqtt { listen: 127.0.0.1:{{Ports[node]}}, stream_replicas: {{Size}} }
                """);
            Nodes.Add(new(Program, ["-c", config]));
        }

        return Task.CompletedTask;
    }
}

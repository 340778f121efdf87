using System.Collections.Concurrent;
using System.Text.Json;
using MQTTnet.Formatter;

namespace Edge.Benchmark.Rows;

/// <summary>Many daemons on a cluster of three nodes, whose node is killed during a stream of commands.</summary>
internal sealed class FailoverRow(Cluster cluster) : IDisposable
{
    private const int TargetSeconds = 5;
    private const int TurnsBeforeKill = 6;

    // Each turn sets another volume, so a command that is applied twice shows as the same request twice.
    private const int Turns = 63;

    private static readonly int Rooms = int.TryParse(Environment.GetEnvironmentVariable("ROOMEDGE_FAILOVER_ROOMS"), out var count) ? count : 100;
    private static readonly string[] Stores = ["$MQTT_sess", "$MQTT_msgs", "$MQTT_rmsgs"];
    private static readonly TimeSpan Turn = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<string, bool> _ready = [];
    private readonly ConcurrentDictionary<string, TimeSpan> _backAt = [];
    private readonly List<Projector> _projectors = [];
    private readonly List<DaemonProcess> _daemons = [];
    private volatile int _firstTurnAfterKill = int.MaxValue;

    public static void OnRabbit(Mosquitto broker, Report report)
    {
        using var rabbit = RabbitCluster.StartAsync().GetAwaiter().GetResult();
        using var row = new FailoverRow(rabbit);
        row.Run(report, "RabbitMQ's leader", rabbit.Leader);
    }

    public static void OnNats(Mosquitto broker, Report report)
    {
        // NATS stalls its clients while it elects a new leader for one of its stores, so it matters which node dies.
        OnNats(report, "a NATS follower", nats => Enumerable.Range(0, Cluster.Size).Except(Stores.Select(nats.LeaderOf)));
        OnNats(report, "a NATS leader", nats => [nats.LeaderOf(Stores[0])]);
    }

    public void Dispose()
    {
        _daemons.ForEach(daemon => daemon.Dispose());
        _projectors.ForEach(projector => projector.Dispose());
    }

    private static void OnNats(Report report, string role, Func<NatsCluster, IEnumerable<int>> nodesInRole)
    {
        // Where each node happens to lead one store there is no follower, and a new cluster is needed.
        while (true)
        {
            using var nats = NatsCluster.StartAsync().GetAwaiter().GetResult();
            if (nodesInRole(nats).ToList() is [var node, ..])
            {
                using var row = new FailoverRow(nats);
                row.Run(report, role, node);
                return;
            }
        }
    }

    private void Run(Report report, string role, int node)
    {
        var otherPort = cluster.Ports[(node + 2) % Cluster.Size];
        using var client = new BusClient(otherPort, MqttProtocolVersion.V311, Receive, "roomedge/+/d/state", "roomedge/+/d/result");
        StartRooms(node);
        var (back, clusterDown) = StreamAndKill(client, node, otherPort);
        report.AtMost($"{Rooms} rooms back in control, {role} killed", "s", back.TotalSeconds, TargetSeconds);
        Report.Detail("until the cluster took a login", "s", clusterDown.TotalSeconds);
        report.AtMost("Commands applied twice", "", AppliedTwice(), 0);
    }

    private void StartRooms(int node)
    {
        for (var room = 0; room < Rooms; room++)
        {
            var projector = new Projector();
            _projectors.Add(projector);

            // The long timeout keeps a busy machine from causing a retry, which would count as a command applied twice.
            var display = $"{{protocol: nec-projector, model: NP-V260X, port: {projector.Port}, timing: {{timeout: 30s}}}}";
            _daemons.Add(DaemonProcess.Start($"room: r{room}\n{cluster.Yaml(first: node)}\ndisplays: {{d: {display}}}"));
            Wait.Until(() => _ready.Count > room, () => $"room {room}:\n{_daemons[room].Log}").GetAwaiter().GetResult();
        }
    }

    private (TimeSpan Back, TimeSpan ClusterDown) StreamAndKill(BusClient client, int node, int otherPort)
    {
        var start = Moment.Now;
        SendTurns(client, start, 1, TurnsBeforeKill);
        _firstTurnAfterKill = TurnsBeforeKill + 1;
        var killedAt = Moment.Now;
        cluster.Kill(node);
        var clusterDown = Task.Run(async () =>
        {
            await cluster.WaitForLoginAsync(otherPort);
            return Moment.Now - killedAt;
        });

        SendTurns(client, start, _firstTurnAfterKill, Turns);
        Wait.Until(() => _backAt.Count == Rooms, () => $"{Rooms - _backAt.Count} rooms").GetAwaiter().GetResult();

        // Time for a repeated command to reach its projector.
        Thread.Sleep(4 * Turn);
        return (_backAt.Values.Max() - killedAt, clusterDown.GetAwaiter().GetResult());
    }

    private void SendTurns(BusClient client, TimeSpan start, int first, int last)
    {
        for (var turn = first; turn <= last && _backAt.Count < Rooms; turn++)
        {
            Moment.SleepUntil(start + (turn * Turn));
            for (var room = 0; room < Rooms; room++)
            {
                client.Publish($"roomedge/r{room}/d/set", $$"""{"id": "{{turn}}", "volume": {{turn}}}""");
            }
        }
    }

    private int AppliedTwice() => _projectors.Sum(projector =>
    {
        var exchanges = projector.TakeExchanges();
        return Enumerable.Range(1, Turns).Count(volume => exchanges.Count(exchange => exchange.SetsVolume(volume)) > 1);
    });

    private void Receive(Message message)
    {
        if (Layout.ShowsOn(message.Text))
        {
            _ready[message.Topic] = true;
        }
        else if (message.Text.Contains("\"status\":\"ok\"", StringComparison.Ordinal))
        {
            var turn = JsonElement.Parse(message.Text).GetProperty("id").GetString();
            if (int.TryParse(turn, out var number) && number >= _firstTurnAfterKill)
            {
                _backAt.TryAdd(message.Topic, message.At);
            }
        }
    }
}

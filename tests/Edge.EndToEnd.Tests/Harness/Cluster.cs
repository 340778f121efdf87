namespace Edge.EndToEnd.Tests.Harness;

/// <summary>Three nodes of a broker on loopback, which speak MQTT 3.1.1.</summary>
internal abstract class Cluster : IDisposable
{
    public const int Size = 3;

    /// <summary>Each node's port for MQTT.</summary>
    public IReadOnlyList<int> Ports { get; } = [.. Enumerable.Range(0, Size).Select(_ => Scratch.FreePort())];

    protected Scratch Files { get; } = new();

    protected List<ChildProcess> Nodes { get; } = [];

    /// <summary>The line for a room file, with this node first.</summary>
    public string Yaml(int first) =>
        $"mqtt: {{host: [{string.Join(", ", Enumerable.Range(first, Size).Select(node => $"'127.0.0.1:{Ports[node % Size]}'"))}]}}";

    public void Kill(int node) => Nodes[node].Kill();

    public Task WaitForLoginAsync(int port) => Wait.Until(
        () => TakesLogin(port),
        () => $"a login on port {port}. The nodes' logs end:\n{string.Join('\n', Nodes.SelectMany(node => node.Lines.TakeLast(5)))}");

    public virtual void Dispose()
    {
        Nodes.ForEach(node => node.Dispose());
        Files.Dispose();
    }

    /// <summary>Returns when every node takes a login and a retained message.</summary>
    protected static async Task<T> StartAsync<T>(T cluster)
        where T : Cluster
    {
        try
        {
            await cluster.StartNodesAsync();
            foreach (var port in cluster.Ports)
            {
                await cluster.WaitForLoginAsync(port);
            }

            return cluster;
        }
        catch (TimeoutException)
        {
            cluster.Dispose();
            throw;
        }
    }

    protected abstract Task StartNodesAsync();

    private static bool TakesLogin(int port)
    {
        string[] arguments = ["-h", "127.0.0.1", "-p", $"{port}", "-i", $"ready-{Guid.NewGuid():N}", "-t", "ready", "-m", "yes", "-q", "1", "-r"];
        using var client = new ChildProcess("timeout", ["5", "mosquitto_pub", .. arguments]);
        return client.ExitAsync().GetAwaiter().GetResult() == 0;
    }
}

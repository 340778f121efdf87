using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Edge.EndToEnd.Tests.Harness;

internal enum Mqtt5
{
    Passed,

    /// <summary>As the 3.1.1 standard demands: with return code 1.</summary>
    Refused,

    /// <summary>As some old brokers do: without a word.</summary>
    HungUpOn,
}

/// <summary>The network between the daemon and a broker, with its faults.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<Socket, bool> _open = new();
    private readonly int _brokerPort;
    private volatile Trap? _trap;

    public Relay(int brokerPort)
    {
        _brokerPort = brokerPort;
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public Mqtt5 Mqtt5 { get; set; }

    /// <summary>Connections are accepted and stay open, but what is sent either way is lost.</summary>
    public bool Silent { get; set; }

    /// <summary>New connections are closed at once.</summary>
    public bool Closed { get; set; }

    /// <summary>Breaks the connection once, at the next write of the daemon's that starts with this byte.</summary>
    /// <param name="header">An MQTT packet's first byte.</param>
    /// <param name="arrives">Whether the broker still gets that write. Its answer never comes back.</param>
    public void CutAt(byte header, bool arrives) => _trap = new(header, arrives);

    /// <summary>Breaks every connection.</summary>
    public void Cut()
    {
        foreach (var socket in _open.Keys)
        {
            socket.Dispose();
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        Cut();
    }

    // CONNECT begins with its type, its length, and the name "MQTT", after which comes the version.
    private static bool IsMqtt5(ReadOnlySpan<byte> connect) => connect.IndexOf("\0\u0004MQTT\u0005"u8) is > 0 and < 6;

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task ServeAsync(Socket client)
    {
        using var broker = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        (client.NoDelay, _open[client]) = (true, true);
        try
        {
            var first = new byte[1024];
            var peeked = await client.ReceiveAsync(first, SocketFlags.Peek);
            if (Closed)
            {
                return;
            }

            if (Mqtt5 != Mqtt5.Passed && IsMqtt5(first.AsSpan(0, peeked)))
            {
                await client.ReceiveAsync(first);
                await client.SendAsync(Mqtt5 == Mqtt5.Refused ? new byte[] { 0x20, 2, 0, 1 } : []);
                return;
            }

            await broker.ConnectAsync(IPAddress.Loopback, _brokerPort);
            await Task.WhenAny(PumpAsync(client, broker, toBroker: true), PumpAsync(broker, client, toBroker: false));
        }
        finally
        {
            _open.TryRemove(client, out _);
            client.Dispose();
        }
    }

    private async Task PumpAsync(Socket from, Socket to, bool toBroker)
    {
        var buffer = new byte[16 * 1024];
        while (await from.ReceiveAsync(buffer) is var count and > 0)
        {
            if (toBroker && _trap is { } trap && trap.Header == buffer[0])
            {
                _trap = null;
                from.Dispose();
                await to.SendAsync(buffer.AsMemory(0, trap.Arrives ? count : 0));
            }
            else if (!Silent)
            {
                await to.SendAsync(buffer.AsMemory(0, count));
            }
        }
    }

    private sealed record Trap(byte Header, bool Arrives);
}

using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using MQTTnet.Packets;
using MQTTnet.Server;

namespace Edge.Daemon.Cli.Demo;

/// <summary>An MQTT broker inside the demo, on loopback only.</summary>
internal static class DemoBroker
{
    public static async Task<MqttServer> StartAsync(int port)
    {
        var factory = new MqttServerFactory();
        var server = factory.CreateMqttServer(factory.CreateServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(port)
            .WithDefaultEndpointBoundIPAddress(IPAddress.Loopback)
            .WithDefaultEndpointBoundIPV6Address(IPAddress.None)
            .WithMaxPendingMessagesPerClient(10_000)
            .Build());
        server.ValidatingConnectionAsync += NameNamelessClient;
        try
        {
            await server.StartAsync();
            return server;
        }
        catch (SocketException error)
        {
            server.Dispose();
            throw new IOException($"The broker cannot listen on port {port}: {error.Message}.", error);
        }
    }

    /// <summary>The wanted port if it is free on loopback, and else any that is.</summary>
    public static int FreePort(int wanted)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, wanted));
            return ((IPEndPoint)socket.LocalEndPoint!).Port;
        }
        catch (SocketException) when (wanted != 0)
        {
            return FreePort(0);
        }
    }

    // mosquitto_pub sends no client id by default. The server turns that down in MQTT 3.1.1, and has no public way to allow it.
    private static Task NameNamelessClient(ValidatingConnectionEventArgs connection)
    {
        if (string.IsNullOrEmpty(connection.ClientId))
        {
            PacketOf(connection).ClientId = connection.AssignedClientIdentifier = Guid.NewGuid().ToString("N");
        }

        return Task.CompletedTask;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_connectPacket")]
    private static extern ref MqttConnectPacket PacketOf(ValidatingConnectionEventArgs connection);
}

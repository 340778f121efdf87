using System.Net;
using System.Net.Sockets;

namespace Edge.EndToEnd.Tests.Harness;

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    private static int s_lastPort = Random.Shared.Next(10_000, 28_000);

    public string Folder { get; } = Directory.CreateTempSubdirectory("roomedge-").FullName;

    /// <summary>A loopback port below the kernel's range for outgoing connections, so that it stays free while its server restarts.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref s_lastPort);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
            }
        }
    }

    /// <summary>The full path of a file in the repository.</summary>
    public static string InRepository(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Edge.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests are not running inside the repository.");
        }

        return Path.Combine(folder.FullName, path);
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Replaces a file in one step, and gives its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name + ".new"), text);
        File.Move(PathOf(name + ".new"), PathOf(name), overwrite: true);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

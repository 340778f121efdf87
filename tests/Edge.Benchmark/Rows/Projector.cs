using Edge.Simulator;
using Edge.Simulator.Hosts;

namespace Edge.Benchmark.Rows;

/// <param name="Start">When the request's first byte came.</param>
/// <param name="End">When the reply's last byte went.</param>
/// <param name="Nominal">What the bytes and the display's own delay take.</param>
internal sealed record Exchange(byte[] Request, TimeSpan Start, TimeSpan End, TimeSpan Nominal)
{
    public bool IsKey => Request is [0x02, 0x0F, ..];

    public bool SetsVolume(int value) => Request is [0x03, 0x10, _, _, _, 0x05, 0x00, 0x00, var volume, ..] && volume == value;
}

/// <summary>A simulated NEC NP-V260X that is on, on a pseudo-terminal at 38,400 baud, which times its exchanges.</summary>
internal sealed class Projector : IDisposable
{
    private readonly List<Exchange> _exchanges = [];
    private readonly SimulatorHost _host;
    private byte[] _request = [];
    private TimeSpan _start;
    private TimeSpan _nominal;
    private int _replyLeft;

    public Projector()
    {
        var display = SimulatorCatalog.Create("nec-projector", new() { StartOn = true });
        var line = new SimulatedLine([display]);
        line.Written += _ => _start = Moment.Now;
        display.RequestReceived += request => _request = request;
        display.Sent += (reply, delay) => (_replyLeft, _nominal) = (reply.Length, delay + ((_request.Length + reply.Length) * display.Format.ByteTime));

        // Ahead of the host's own handler, which writes the bytes and may lose the processor to their reader.
        line.Output += bytes =>
        {
            if ((_replyLeft -= bytes.Length) == 0)
            {
                _exchanges.Add(new(_request, _start, Moment.Now, _nominal));
            }
        };
        _host = SimulatorHost.OnTerminal(line);
    }

    public string Port => _host.Port;

    /// <summary>The exchanges that have ended since the last call.</summary>
    public List<Exchange> TakeExchanges() => _host.Get(() =>
    {
        List<Exchange> taken = [.. _exchanges];
        _exchanges.Clear();
        return taken;
    });

    public void CutCable() => _host.Do(() => _host.Line.Faults.Cut = true);

    public void Dispose() => _host.Dispose();
}

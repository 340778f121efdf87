using System.Globalization;

namespace Edge.Simulator;

public enum PowerPhase
{
    Off,
    Warming,
    On,
    Cooling,
}

/// <summary>
/// A display's mind: power phases, settings and misbehaviour. A subclass adds one protocol's parser and answers, written
/// from the maker's documents and never from the driver. It has no I/O and is not thread-safe; a <see cref="SimulatedLine"/>
/// carries its bytes.
/// </summary>
public abstract class SimulatedDisplay
{
    private const int MaxRequest = 1024;

    private readonly List<byte> _received = [];
    private readonly long _origin;
    private readonly Dictionary<string, string> _state = [];
    private TimeSpan _phaseSince;
    private TimeSpan _lastByte;
    private TimeSpan? _lastRequest;
    private bool _muted;
    private bool _woken;
    private bool _hasMains = true;

    protected SimulatedDisplay(SimulatorOptions options, WireFormat usual, double warmUpSeconds, double coolDownSeconds, double replyMilliseconds)
    {
        Options = options;
        _origin = options.Time.GetTimestamp();
        Format = usual with { Baud = options.Baud ?? usual.Baud };
        WarmUp = options.WarmUp ?? TimeSpan.FromSeconds(warmUpSeconds);
        CoolDown = options.CoolDown ?? TimeSpan.FromSeconds(coolDownSeconds);
        ReplyDelay = options.ReplyDelay ?? TimeSpan.FromMilliseconds(replyMilliseconds);
        Phase = options.StartOn ? PowerPhase.On : PowerPhase.Off;
    }

    /// <summary>Bytes to send, and how long from now they start.</summary>
    internal event Action<byte[], TimeSpan>? Sent;

    /// <summary>The display closes its network connection, after what it still has to send.</summary>
    internal event Action? HungUp;

    /// <summary>Every whole request, before it is handled.</summary>
    public event Action<byte[]>? RequestReceived;

    public SimulatorOptions Options { get; }

    public DisplayFaults Faults { get; } = new();

    public WireFormat Format { get; protected set; }

    public TimeSpan WarmUp { get; }

    public TimeSpan CoolDown { get; }

    public TimeSpan ReplyDelay { get; }

    public PowerPhase Phase { get; private set; }

    /// <summary>How often it has begun to warm up or to cool down.</summary>
    public int PowerChanges { get; private set; }

    public bool LockedUp { get; private set; }

    /// <summary>Whether its fan has failed, which it reports if its protocol can.</summary>
    public bool FanFailed { get; set; }

    /// <summary>
    /// Every setting but power, under the common control names and written as <c>state</c> would show it ("on", "20",
    /// "hdmi1"). Also what only counts, such as keys pressed and lens steps: whatever a request can change stands here.
    /// </summary>
    public IReadOnlyDictionary<string, string> State => _state;

    /// <summary>When <see cref="Advance"/> next has something to do, counted from now.</summary>
    public TimeSpan? NextChange
    {
        get
        {
            TimeSpan? phaseEnd = Phase switch
            {
                PowerPhase.Warming => _phaseSince + WarmUp,
                PowerPhase.Cooling => _phaseSince + CoolDown,
                _ => null,
            };
            return (phaseEnd is null || Alarm < phaseEnd ? Alarm : phaseEnd) - Now;
        }
    }

    protected TimeSpan Now => Options.Time.GetElapsedTime(_origin);

    protected TimeSpan TimeInPhase => Now - _phaseSince;

    /// <summary>The phase to tell when asked, which may lag behind the true one.</summary>
    protected PowerPhase ReportedPhase => Phase == PowerPhase.Warming && TimeInPhase < Faults.StaleStandby ? PowerPhase.Off : Phase;

    /// <summary>When, on the scale of <see cref="Now"/>, to call <see cref="OnAlarm"/>.</summary>
    protected TimeSpan? Alarm { get; set; }

    /// <summary>After this much silence, the next byte starts a new request.</summary>
    protected virtual TimeSpan RequestTimeout => TimeSpan.FromMilliseconds(500);

    /// <summary>A setting. Writing it from outside is what the remote control does.</summary>
    public string this[string name]
    {
        get => _state[name];
        set => _state[name] = value;
    }

    /// <summary>Switches as the remote control does; false if the display is warming or cooling and so cannot.</summary>
    public bool SwitchPower(bool on)
    {
        Advance();
        if (Phase is PowerPhase.Warming or PowerPhase.Cooling)
        {
            return false;
        }

        if (on != (Phase == PowerPhase.On))
        {
            PowerChanges++;
            Enter(on ? PowerPhase.Warming : PowerPhase.Cooling);
            Advance();
        }

        return true;
    }

    /// <summary>Cuts or restores the mains. It comes back in standby.</summary>
    public void SetMains(bool present)
    {
        _hasMains = present;
        if (!present)
        {
            (Phase, _phaseSince, LockedUp, Alarm) = (PowerPhase.Off, Now, false, null);
            _received.Clear();
        }
    }

    /// <summary>Makes the next request the first again, for <see cref="EcoStandby.LosesFirstFrame"/>.</summary>
    public void Doze() => _woken = false;

    /// <summary>A controller has connected to its network socket.</summary>
    public void Connect()
    {
        _received.Clear();
        if (_hasMains && Options.Network)
        {
            OnConnected();
        }
    }

    /// <summary>Lets time take its course.</summary>
    public void Advance()
    {
        if (Phase == PowerPhase.Warming && TimeInPhase >= WarmUp)
        {
            Enter(PowerPhase.On);
        }
        else if (Phase == PowerPhase.Cooling && TimeInPhase >= CoolDown)
        {
            Enter(PowerPhase.Off);
        }

        if (Alarm <= Now)
        {
            Alarm = null;
            OnAlarm();
        }
    }

    /// <param name="value">One byte from the controller.</param>
    /// <param name="lateness">How long ago it really arrived, so that a slow host does not seem to split a request.</param>
    public void Receive(byte value, TimeSpan lateness = default)
    {
        Advance();
        if (!_hasMains || LockedUp)
        {
            return;
        }

        var arrival = Now - lateness;
        if (arrival - _lastByte > RequestTimeout + Format.ByteTime || _received.Count >= MaxRequest)
        {
            _received.Clear();
        }

        OnByte(value, _received.Count == 0 ? null : arrival - _lastByte);
        _lastByte = arrival;
        _received.Add(value);
        while (_received.Count > 0 && Measure(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_received)) is var length and not 0)
        {
            byte[] request = [.. _received.Take(Math.Abs(length))];
            _received.RemoveRange(0, request.Length);
            if (length > 0)
            {
                Dispatch(request);
            }
        }
    }

    /// <summary>A byte has arrived in another character format than the display's own.</summary>
    public void ReceiveGarbled()
    {
        _received.Clear();
        if (_hasMains)
        {
            OnFramingError();
        }
    }

    /// <summary>The length of the request that starts these bytes; 0 if it is not whole yet; -n to throw n bytes away.</summary>
    protected abstract int Measure(ReadOnlySpan<byte> received);

    /// <summary>Carries out a request and answers it through <see cref="Send"/>.</summary>
    protected abstract void Handle(byte[] request);

    /// <summary>Answers "not now" as this protocol does, and changes nothing. A login or another display's frame is handled as ever.</summary>
    protected abstract void Refuse(byte[] request);

    protected virtual void OnConnected()
    {
    }

    protected virtual void OnPhaseChanged()
    {
    }

    protected virtual void OnAlarm()
    {
    }

    protected virtual void OnFramingError()
    {
    }

    /// <summary>Sees each byte first, with the time since the one before it in the same request.</summary>
    protected virtual void OnByte(byte value, TimeSpan? sincePrevious)
    {
    }

    /// <summary>Sends after <see cref="ReplyDelay"/>, or after the given time.</summary>
    protected void Send(byte[] bytes, TimeSpan? delay = null)
    {
        if (_muted || IsSilent)
        {
            return;
        }

        var slowPowerReply = Phase == PowerPhase.Warming && _lastRequest <= _phaseSince && Faults.PowerReplyDelay > TimeSpan.Zero;
        Sent?.Invoke(bytes, slowPowerReply ? Faults.PowerReplyDelay : delay ?? ReplyDelay);
    }

    protected void Send(string text, TimeSpan? delay = null) => Send(System.Text.Encoding.Latin1.GetBytes(text), delay);

    protected void HangUp() => HungUp?.Invoke();

    protected int Number(string name) => int.Parse(_state[name], CultureInfo.InvariantCulture);

    protected void SetNumber(string name, int value) => _state[name] = value.ToString(CultureInfo.InvariantCulture);

    protected bool IsOn(string name) => _state[name] == "on";

    protected void SetOn(string name, bool on) => _state[name] = on ? "on" : "off";

    // The request that starts a phase is still answered; silence begins with the next one.
    private bool IsSilent => _lastRequest > _phaseSince && IsSilentPhase;

    private bool IsSilentPhase => Phase switch
    {
        PowerPhase.Warming => Faults.SilentWhileWarming,
        PowerPhase.Cooling => Faults.SilentWhileCooling,
        _ => false,
    };

    private void Enter(PowerPhase phase)
    {
        (Phase, _phaseSince, _woken) = (phase, Now, false);
        OnPhaseChanged();
    }

    private void Dispatch(byte[] request)
    {
        RequestReceived?.Invoke(request);
        var sinceLast = Now - _lastRequest;
        _lastRequest = Now;
        var eco = Phase == PowerPhase.Off ? Faults.Eco : EcoStandby.None;
        if (Phase == PowerPhase.Warming && Faults.LocksUpWhenRushed && sinceLast < TimeSpan.FromSeconds(1))
        {
            LockedUp = true;
        }
        else if (eco == EcoStandby.LosesFirstFrame && !_woken)
        {
            _woken = true;
        }
        else if (eco == EcoStandby.Refuses || (Faults.RefusesWhileChanging && Phase is PowerPhase.Warming or PowerPhase.Cooling))
        {
            Refuse(request);
        }
        else if (!IsSilentPhase)
        {
            _muted = eco == EcoStandby.Silent;
            Handle(request);
            _muted = false;
        }
    }
}

using System.Globalization;
using System.Runtime.InteropServices;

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
/// <remarks>
/// The faults work on any subclass that answers the power question from <see cref="ReportedPhase"/>, passes that answer
/// through <see cref="PowerCode"/>, and obeys power orders through <see cref="SwitchPower"/>.
/// </remarks>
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
    private Handling? _handling;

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

    /// <summary>It has answered a request that was no login.</summary>
    internal event Action? Answered;

    /// <summary>Every whole request, before it is handled.</summary>
    public event Action<byte[]>? RequestReceived;

    /// <summary>The controller has ordered power on (<c>true</c>) or off. It is raised before the display acts on it.</summary>
    public event Action<bool>? PowerOrdered;

    /// <summary><see cref="Phase"/> has changed, for whatever reason.</summary>
    public event Action? PhaseChanged;

    /// <summary>A setting has been written, by a request or from outside: its name and its value.</summary>
    public event Action<string, string>? SettingWritten;

    public SimulatorOptions Options { get; }

    public DisplayFaults Faults { get; } = new();

    public WireFormat Format { get; protected set; }

    public TimeSpan WarmUp { get; }

    public TimeSpan CoolDown { get; }

    public TimeSpan ReplyDelay { get; }

    public PowerPhase Phase { get; private set; }

    /// <summary>How often it has begun to warm up or to cool down.</summary>
    public int PowerChanges { get; private set; }

    /// <summary>How often it has been asked for its power state.</summary>
    public int PowerQuestions { get; private set; }

    /// <summary>How often it has answered with <see cref="PowerQuestionFault.UnknownCode"/>.</summary>
    public int UnknownPowerCodes { get; private set; }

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
            return Times.Earlier(phaseEnd, Alarm) - Now;
        }
    }

    /// <summary>Whether a connection goes on in TLS after the first thing that the display says.</summary>
    internal virtual bool StartsTlsAfterGreeting => false;

    protected TimeSpan Now => Options.Time.GetElapsedTime(_origin);

    protected TimeSpan TimeInPhase => Now - _phaseSince;

    /// <summary>The phase to tell when asked, which may lag behind the true one. Reading it marks the request as a power question.</summary>
    protected PowerPhase ReportedPhase
    {
        get
        {
            _handling?.ReadsPower = true;
            var lagging = Phase == PowerPhase.Warming && TimeInPhase < Faults.StaleStandby;
            return lagging ? PowerPhase.Off : Phase;
        }
    }

    /// <summary>When, on the scale of <see cref="Now"/>, to call <see cref="OnAlarm"/>.</summary>
    protected TimeSpan? Alarm { get; set; }

    /// <summary>After this much silence, the next byte starts a new request.</summary>
    protected virtual TimeSpan RequestTimeout => TimeSpan.FromMilliseconds(500);

    /// <summary>A setting. Writing it from outside is what the remote control does.</summary>
    public string this[string name]
    {
        get => _state[name];
        set
        {
            _state[name] = value;
            SettingWritten?.Invoke(name, value);
        }
    }

    /// <summary>Switches as the remote control does; false if the display is warming or cooling and so cannot.</summary>
    public bool SwitchPower(bool on)
    {
        Advance();
        if (_handling is not null)
        {
            _handling.OrdersPower = true;
            PowerOrdered?.Invoke(on);
            if (Faults.IgnoresPowerOrders)
            {
                return false;
            }
        }

        if (IsChanging)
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
            Phase = PowerPhase.Off;
            _phaseSince = Now;
            LockedUp = false;
            Alarm = null;
            _received.Clear();
            PhaseChanged?.Invoke();
        }
    }

    /// <summary>Makes the next request the first again, for <see cref="EcoStandby.LosesFirstFrame"/>.</summary>
    public void Doze() => _woken = false;

    /// <summary>A controller has connected to its network socket.</summary>
    public void Connect()
    {
        // One on a serial wire goes on with the request that it is in the middle of.
        if (!Options.Network)
        {
            return;
        }

        _received.Clear();
        if (_hasMains)
        {
            OnConnected();
        }
    }

    /// <summary>Forgets who is logged in, while the connection stays open and without a new greeting.</summary>
    public void ForgetLogin()
    {
        _muted = true;
        Connect();
        _muted = false;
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
        while (_received.Count > 0)
        {
            var length = Measure(CollectionsMarshal.AsSpan(_received));
            if (length == 0)
            {
                return;
            }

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

    /// <summary>Whether the request only logs in, so that its answer does not count for <see cref="LineFaults.HangUpAfterReply"/>.</summary>
    protected virtual bool IsLogin(byte[] request) => false;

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
        var wait = slowPowerReply ? Faults.PowerReplyDelay : delay ?? ReplyDelay;
        if (_handling is null)
        {
            Sent?.Invoke(bytes, wait);
        }
        else
        {
            _handling.Replies.Add((bytes, wait));
        }
    }

    protected void Send(string text, TimeSpan? delay = null) => Send(System.Text.Encoding.Latin1.GetBytes(text), delay);

    protected void HangUp()
    {
        if (_handling is null)
        {
            HungUp?.Invoke();
        }
        else
        {
            _handling.HangsUp = true;
        }
    }

    /// <summary>The code with which to answer the power question.</summary>
    /// <param name="code">The right one.</param>
    /// <param name="unknown">One of the same form that the manual does not list, for <see cref="PowerQuestionFault.UnknownCode"/>.</param>
    protected T PowerCode<T>(T code, T unknown)
    {
        if (PowerQuestionFaultNow != PowerQuestionFault.UnknownCode)
        {
            return code;
        }

        UnknownPowerCodes++;
        return unknown;
    }

    protected int Number(string name) => int.Parse(_state[name], CultureInfo.InvariantCulture);

    protected void SetNumber(string name, int value) => this[name] = value.ToString(CultureInfo.InvariantCulture);

    protected bool IsOn(string name) => _state[name] == "on";

    protected void SetOn(string name, bool on) => this[name] = on ? "on" : "off";

    private bool IsChanging => Phase is PowerPhase.Warming or PowerPhase.Cooling;

    private PowerQuestionFault PowerQuestionFaultNow =>
        Faults.PowerQuestionPhases?.Contains(Phase) == false ? PowerQuestionFault.None : Faults.PowerQuestion;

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
        Phase = phase;
        _phaseSince = Now;
        _woken = false;
        PhaseChanged?.Invoke();
        OnPhaseChanged();
    }

    private void Dispatch(byte[] request)
    {
        RequestReceived?.Invoke(request);
        var rushed = Now - _lastRequest < TimeSpan.FromSeconds(1);
        _lastRequest = Now;
        var hangsWhenRushed = Phase == PowerPhase.Warming && Faults.LocksUpWhenRushed;
        if (hangsWhenRushed && rushed)
        {
            LockedUp = true;
            return;
        }

        var eco = Phase == PowerPhase.Off ? Faults.Eco : EcoStandby.None;
        if (eco == EcoStandby.LosesFirstFrame && !_woken)
        {
            _woken = true;
            return;
        }

        var isLogin = IsLogin(request);
        var busy = Faults.RefusesWhileChanging && IsChanging;
        if (eco == EcoStandby.Refuses || busy)
        {
            Release(Run(Refuse, request), isLogin);
        }
        else if (!IsSilentPhase)
        {
            _muted = eco == EcoStandby.Silent;
            Release(HandleWithPowerFaults(request), isLogin);
            _muted = false;
        }
    }

    // Only the subclass can parse a request. So it handles each one, and what it touched shows what kind of request that was.
    private Handling HandleWithPowerFaults(byte[] request)
    {
        var handling = Run(Handle, request);
        if (handling.OrdersPower)
        {
            return Faults.IgnoresPowerOrders ? new() : handling;
        }

        if (!handling.ReadsPower)
        {
            return handling;
        }

        PowerQuestions++;
        if (Faults.IgnoreNextPowerQuestions > 0)
        {
            Faults.IgnoreNextPowerQuestions--;
            return new();
        }

        return PowerQuestionFaultNow switch
        {
            PowerQuestionFault.Ignored => new(),
            PowerQuestionFault.Refused => Run(Refuse, request),
            _ => handling,
        };
    }

    private Handling Run(Action<byte[]> handler, byte[] request)
    {
        var handling = new Handling();
        _handling = handling;
        try
        {
            handler(request);
        }
        finally
        {
            _handling = null;
        }

        return handling;
    }

    private void Release(Handling handling, bool isLogin)
    {
        foreach (var (bytes, delay) in handling.Replies)
        {
            Sent?.Invoke(bytes, delay);
        }

        if (handling.Replies.Count > 0 && !isLogin)
        {
            Answered?.Invoke();
        }

        if (handling.HangsUp)
        {
            HungUp?.Invoke();
        }
    }

    /// <summary>What handling one request came to. It is held back until the faults have had their say.</summary>
    private sealed class Handling
    {
        public List<(byte[] Bytes, TimeSpan Delay)> Replies { get; } = [];

        public bool HangsUp { get; set; }

        public bool ReadsPower { get; set; }

        public bool OrdersPower { get; set; }
    }
}

using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Pjlink;

/// <summary>The commands as public implementations cite them from JBMIA's specification, and the PJLink chapters of Sony's and Optoma's manuals.</summary>
internal sealed class PjlinkDriver : TableDriver
{
    private const string Resolution = "resolution";

    private static readonly string[] Parts = ["fan", "lamp", "temperature", "cover", "filter", "other"];

    private readonly PjlinkSession _session;
    private readonly PjlinkInputs _inputs;
    private bool _usesClass2;
    private bool _isOn;
    private bool _mutesOnlyTogether;

    /// <param name="session">Carries the requests.</param>
    /// <param name="inputs">The inputs until the device has listed its own.</param>
    /// <param name="mayUseClass2">False leaves class 2's commands out, whatever the device says of itself.</param>
    public PjlinkDriver(PjlinkSession session, ListedInputs<string> inputs, bool mayUseClass2)
    {
        _session = session;
        _inputs = new(session, inputs, RebuildTable);
        _usesClass2 = mayUseClass2;
    }

    public override Timing Timing { get; } = new() { Poll = TimeSpan.FromSeconds(3), Timeout = TimeSpan.FromSeconds(4) };

    public override string StandbyHint => "switch its network standby on, since an eco standby turns the network port off";

    public override bool HasSession => true;

    public override Scan Frame(ReadOnlySpan<byte> received) => PjlinkSession.Frame(received);

    public override void Connected() => _session.Connected();

    public override Request? Greet()
    {
        if (_session.Greet() is { } login)
        {
            return login.Learning(FollowClass);
        }

        var survey = _usesClass2 && _session.Class == 2 ? _inputs.Survey() : null;
        return survey is null ? null : survey with { FollowsLogin = true };
    }

    protected override IEnumerable<Row> Rows() =>
    [
        .. Class1Rows().Select(row => row.FromImplementation()),
        .. _usesClass2 ? Class2Rows().Select(row => row.FromImplementation()) : [],
        Row.Hours(Names.LampHours, () => Ask("1LAMP", text => Reply.Of(Names.LampHours, Ascii.Count(text.Split(' ')[0])))),
        Row.Faults(() => Ask("1ERST", ReportFaults)),
    ];

    private static bool IsFault(Reply reply) => reply.Reason == PjlinkSession.Faulty.Reason;

    private static Phase? PhaseOf(string code) => code switch
    {
        "0" => Phase.Off,
        "1" => Phase.On,
        "2" => Phase.Cooling,
        "3" => Phase.Warming,
        _ => null,
    };

    // A digit for each part: fine, warning or error.
    private static Reply? ReportFaults(string digits)
    {
        if (digits.Length != Parts.Length || digits.Any(digit => digit is < '0' or > '2'))
        {
            return null;
        }

        List<string> faults = [];
        foreach (var (part, digit) in Parts.Zip(digits))
        {
            if (digit != '0')
            {
                faults.Add(digit == '1' ? $"{part} warning" : part);
            }
        }

        return Reply.Of(Names.Faults, Value.Of(faults));
    }

    private static Reply? ReportMutes(string code) => code switch
    {
        "10" or "20" or "30" => Mutes(picture: false, sound: false),
        "11" => Mutes(picture: true, sound: false),
        "21" => Mutes(picture: false, sound: true),
        "31" => Mutes(picture: true, sound: true),
        _ => null,
    };

    private static Reply Mutes(bool picture, bool sound) => Reply.Of(Names.Blank, Value.Of(picture)).With(Names.Mute, Value.Of(sound));

    // A dash is no signal, and a star a signal of unknown size.
    private static Reply ReportResolution(string text)
    {
        var size = text is "-" or "*" ? null : Ascii.Label(text.ToLowerInvariant());
        return Reply.Of(Names.Signal, Value.Of(text != "-")).With(Resolution, size);
    }

    // Some class 1 devices ignore class 2's commands, and each would cost a timeout.
    private void FollowClass()
    {
        if (_usesClass2 && _session.Class == 1)
        {
            _usesClass2 = false;
            RebuildTable();
        }
    }

    private Row[] Class1Rows() =>
    [
        Setting.Switch(Names.Power).ToRow(ReadPower, on => Order("1POWR", $"{on}").Within(10)),
        new Row(_inputs.Control, _inputs.Read, _inputs.Select).Affecting(Names.Blank, Names.Mute, Names.Freeze, Names.Signal, PjlinkInputs.LabelName),
        Setting.Switch(Names.Blank).ToRow(() => Ask("1AVMT", ReportMutes), Blank),
        Setting.Switch(Names.Mute).ToRow(() => Ask("1AVMT", ReportMutes), on => Order("1AVMT", $"2{on}")),
        Row.Reading(PjlinkInputs.ListName, ReadingType.List, () => _inputs.ReadList(_usesClass2), PollClass.Once),
        Identity("1INF2", Names.Model),
        Identity("1INF1", "manufacturer"),
        Identity("1NAME", "device_name"),
        Identity("1INFO", "device_info"),
    ];

    private Row[] Class2Rows()
    {
        var freeze = Setting.Switch(Names.Freeze, "1", "0");
        return
        [
            freeze.ToRow(() => Ask("2FREZ", freeze.Report), on => Order("2FREZ", on)),
            Row.Steps(Names.Volume, steps => Order("2SVOL", steps > 0 ? "1" : "0")).Affecting(Names.Mute),
            Row.Steps("microphone_volume", steps => Order("2MVOL", steps > 0 ? "1" : "0")).Setup(),
            Row.Signal(() => Ask("2IRES", ReportResolution)),
            Row.Reading(Resolution, ReadingType.Text, () => Ask("2IRES", ReportResolution)),
            Row.Reading(PjlinkInputs.LabelName, ReadingType.Text, _inputs.ReadLabel),
            Row.Hours(Names.FilterHours, () => Ask("2FILT", text => Reply.Of(Names.FilterHours, Ascii.Count(text)))),
            Identity("2SNUM", Names.SerialNumber),
            Identity("2SVER", Names.Firmware),
        ];
    }

    private Request Ask(string command, Func<string, Reply?> read) => _session.Exchange(command, "?", text => text.Is("OK") ? null : read(text));

    private Request Order(string command, string value) => _session.Exchange(command, value, text => text.Is("OK") ? Reply.Ok : null);

    private Row Identity(string command, string name) => Row.Identity(name, () => Ask(command, text => Reply.Of(name, Ascii.Label(text))));

    private Request ReadPower() => Ask("1POWR", ReportPower).Reread(reply => IsFault(reply) ? Reply.Of(Phase.Fault) : null);

    private Reply? ReportPower(string code) =>
        PhaseOf(code) is { } phase ? Reply.Of(phase) with { Learn = () => NotePower(phase == Phase.On) } : null;

    private void NotePower(bool isOn)
    {
        if (isOn && !_isOn)
        {
            _session.NoteComingOn();
            _inputs.NoteComingOn();
        }

        _isOn = isOn;
    }

    // Some projectors, such as Epson's, mute picture and sound only together.
    private Request Blank(int on)
    {
        if (_mutesOnlyTogether)
        {
            return Order("1AVMT", $"3{on}");
        }

        static bool IsRefusalOfForm(Reply reply) => reply.Outcome is Outcome.Refused or Outcome.Unsupported && !IsFault(reply);
        return Order("1AVMT", $"1{on}").Reread(reply => IsRefusalOfForm(reply) ? Reply.Rephrase(() => _mutesOnlyTogether = true) : null);
    }
}

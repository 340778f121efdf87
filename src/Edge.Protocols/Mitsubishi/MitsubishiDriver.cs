using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Mitsubishi;

internal sealed class MitsubishiDriver(MitsubishiProfile profile, MitsubishiCodec codec) : TableDriver
{
    private static readonly CodeTable<string> Keys = new()
    {
        { "menu", "54" }, { "up", "53" }, { "down", "2b" }, { "left", "4f" }, { "right", "59" }, { "enter", "10" }, { "volume_up", "06" },
        { "volume_down", "07" }, { "auto", "09" }, { "freeze", "a4" }, { "mute", "a6" }, { "keystone", "43" }, { "expand", "02" }, { "pip", "04" },
    };

    private readonly MitsubishiReadings _readings = new(profile, codec);
    private readonly Dictionary<string, int[]> _triples = [];

    // The switches that were on when last read: two of them make the projector ignore other settings.
    private readonly HashSet<string> _switchedOn = [];

    // Commands are 400 ms apart and a reply takes as long again, so polls are few. A UL7400U may take 3 s.
    public override Timing Timing { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(8),
        Gap = TimeSpan.FromMilliseconds(400),
        Timeout = TimeSpan.FromSeconds(profile.NewGeneration ? 3.5 : 1.5),
        WarmUp = TimeSpan.FromSeconds(profile.ReportsState ? 120 : 15),
        CoolDown = TimeSpan.FromSeconds(60),
    };

    public override string StandbyHint => "set STANDBY MODE to STANDARD or LAN, since the low standby can switch the control port off";

    public override bool HasSession => codec.LogsIn;

    public override Scan Frame(ReadOnlySpan<byte> received) => Ascii.FrameLine(received);

    public override void Connected() => codec.Connected();

    public override Request? Greet() => codec.Greet();

    public override Request? Prepare(string control)
    {
        if (control == Names.Power)
        {
            return _readings.PowerLock();
        }

        if (profile.DeafWhileBlank && _switchedOn.Contains(Names.Blank) && control != Names.Blank && Has(control) && ControlNamed(control).Readable)
        {
            return StillOn("MUTE", Names.Blank, "it takes no input change or setting while blank is on");
        }

        var triple = profile.Triples.FirstOrDefault(triple => triple.Parts.Contains(control));
        return triple is null ? null
            : triple.Function is "P" or "Q" && control != triple.Parts[1] && _switchedOn.Contains(MitsubishiProfile.Srgb)
                ? StillOn("SRGB", MitsubishiProfile.Srgb, "only the main value counts while srgb is on")
            : Read(triple);
    }

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power, "!", "\"").ToRow(_readings.Power, command => Slow(codec.Order(command))),
        Setting.Choice(Names.Input, profile.Inputs).ToRow(ReadInput, code => Slow(codec.Order("_" + code))).Affecting(Names.Signal),
        .. profile.Fields.Select(FieldRow),
        .. profile.Triples.SelectMany(triple => triple.Controls.Select((part, place) =>
            new Row(part, () => Read(triple), value => Write(triple, place, value.ToInt())).Setup())),
        Row.Keys(Codes.Table(Keys.Concat(profile.MoreKeys)), code => codec.Order("r" + code)).Affecting(Names.Volume, Names.Blank),
        Row.Action(Names.AutoAdjust, () => Slow(codec.Order("r09"))),
        .. profile.StepsPosition ? Positioning() : [],
        .. profile.PasswordLock ? PasswordLock() : [],
        .. _readings.Rows(),
    ];

    private static Request Slow(Request request) => request.Within(3.5);

    private static bool IsPin(string text) => text.Length is >= 4 and <= 8 && text.All(char.IsAsciiDigit);

    private static Row Confidential(string name, ArgumentRule rule, Func<string, Request> send) =>
        new Row(Control.Action(name) with { Argument = rule with { IsSecret = true } }, Write: value => send(value.ToString()) with { Secret = ..^1 })
            .Service();

    private Row FieldRow(MitsubishiField field)
    {
        var name = field.Setting.Name;
        var row = field.Setting.ToRow(
            () => codec.Ask(field.Function, text => field.Parse(text) is { } code
                ? field.Setting.Report(code) with { Learn = () => Note(name, field.Setting.Decode(code) == Value.On) }
                : null),
            code => codec.Order(field.Function + field.Format(code)));
        return name switch
        {
            Names.Volume or Names.Blank or Names.Aspect => row,
            Names.Freeze => row.FromCode(),
            MitsubishiProfile.Srgb => row.Setup().Affecting(Names.Contrast, Names.Brightness),
            "standby_mode" => row.Service(),
            _ => row.Setup(),
        };
    }

    private void Note(string name, bool on) => _ = on ? _switchedOn.Add(name) : _switchedOn.Remove(name);

    private Request StillOn(string function, string name, string reason) =>
        _readings.Flag(function, on => on ? Reply.Refused(reason) : Reply.Rephrase(() => Note(name, false)));

    private Request ReadInput() => codec.Ask("vI", code =>
        code is [_, >= '0' and <= '9'] ? Reply.Of(Names.Input, profile.Inputs.ValueOf(code.ToLowerInvariant())) : null);

    private Request Read(MitsubishiTriple triple) => codec.Ask(triple.Function, text =>
    {
        int[] parts = [.. text.Chunk(3).Select(part => MitsubishiField.ParseSigned(new(part))).OfType<int>()];
        return text.Length != 9 || parts.Length != 3 ? null : triple.Parts.Zip(parts).Aggregate(
            Reply.Ok with { Learn = () => _triples[triple.Function] = parts },
            (reply, part) => reply.With(part.First, Value.Of(part.Second)));
    });

    // The other two parts are those that Prepare has just read.
    private Request Write(MitsubishiTriple triple, int place, int value) => codec.Order(triple.Function + string.Concat(
        _triples.GetValueOrDefault(triple.Function, [0, 0, 0]).Select((part, index) => MitsubishiField.FormatSigned(index == place ? value : part))));

    private Row[] Positioning()
    {
        Row Steps(string name, string function) => Row.Steps(name, steps => codec.Order(function + (steps > 0 ? "+" : "-"))).Setup();

        return
        [
            Steps("h_position", "HP"), Steps("v_position", "VP"), Steps("tracking", "TRK"),
            Row.Action("reset_all", () => codec.Order("RSTALL")).Service().Affecting([.. profile.Fields.Select(field => field.Setting.Name)]),
        ];
    }

    private Row[] PasswordLock()
    {
        string[] locks = ["off", "display", "menu"];
        Request Lock(string argument) => codec.Ask(
            $"PSLOCK{Array.IndexOf(locks, argument.Split(',')[0])}{argument.Split(',')[1]}",
            result => result switch { "1" => Reply.Ok, "0" => Reply.Refused("the password is wrong"), _ => null });

        return
        [
            Confidential(
                "password_lock",
                new("off, display or menu, a comma and 4 to 8 digits", text =>
                    text.Split(',') is [var kind, var pin] && locks.Contains(kind) && IsPin(pin)),
                Lock),
            Confidential("unlock", new("the password of 4 to 8 digits", IsPin), pin => codec.Order("PASS" + pin)),
        ];
    }
}

using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.Hitachi;

/// <summary>Types from the command tables of the CP-X253, CP-X1250, CP-X275 and CP-X600; those from code come from transcriptions of later ones.</summary>
internal sealed class HitachiDriver(HitachiProfile profile, HitachiCodec codec) : TableDriver
{
    private const int PowerType = 0x6000;
    private const int InputType = 0x2000;

    private static readonly CodeTable<int> Faults = Codes.Table(
    [
        .. Codes.Counting(1, "cover", "fan", "lamp", "temperature", "air flow", "lamp past its limit", "too cold", "filter", "filter missing"),
        ("shutter", 0x0F), ("inner sensor or lens shift", 0x10),
    ]);

    private static readonly CodeTable<int> PictureModes = new()
    {
        { "normal", 0x00 }, { "cinema", 0x01 }, { "dynamic", 0x04 }, { "photo", 0x05 }, { "blackboard", 0x20 }, { "greenboard", 0x21 },
        { "whiteboard", 0x22 }, { "daytime", 0x40 }, { "dicom", 0x41 },
    };

    private readonly Dictionary<string, (int Min, int Max, int Last)> _levels = [];
    private int? _input;

    public override Timing Timing { get; } = new() { Timeout = TimeSpan.FromSeconds(2) };

    public override string StandbyHint => "set STANDBY MODE to NORMAL, since SAVING turns the network off";

    public override int NoiseTolerance => 4;

    public override bool HasSession => codec.LogsIn;

    public override Scan Frame(ReadOnlySpan<byte> received) => codec.Frame(received);

    public override void Connected() => codec.Connected();

    public override Request? Greet() => codec.Greet();

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power).ToRow(() => codec.Get(PowerType, ReportPower), on => codec.Do(HitachiAction.Set, PowerType, on).Within(5)),
        Setting.Choice(Names.Input, profile.Inputs).ToRow(ReadInput, SelectInput).Affecting(Names.Volume, "av_mute"),
        profile.Older ? Stepped(0x2001, Names.Volume, 0, 48) : VolumeOfInput(),
        Item(0x2002, Setting.Switch(Names.Mute)),
        Item(0x3020, Setting.Switch(Names.Blank)).FromCode(),
        Item(0x3002, Setting.Switch(Names.Freeze)),
        Item(0x2008, Setting.Choice<int>(Names.Aspect, new() { { "normal", 0x10 }, { "4:3", 0 }, { "16:9", 1 }, { "14:9", 9 } })).FromCode(),
        Item(0x30BA, Setting.Choice("picture_mode", PictureModes)),
        Execute(0x200A, Names.AutoAdjust).Affecting("h_position", "v_position", "h_phase", "h_size"),
        .. Settings().Select(row => row.Setup()),
        .. profile.Older ? [] : Later(),
        Row.Hours(Names.LampHours, () => Get(0x1090, hours => Reply.Of(Names.LampHours, Value.Of(hours)))),
        Row.Hours(Names.FilterHours, () => Get(0x10A0, hours => Reply.Of(Names.FilterHours, Value.Of(hours)))),
        Row.Faults(() => Get(0x6020, code => Reply.Of(Names.Faults, Value.Of(Faults.Faults(code))))),
        Execute(0x7030, "reset_lamp_hours").Service().Affecting(Names.LampHours),
        Execute(0x7040, "reset_filter_hours").Service().Affecting(Names.FilterHours),
    ];

    // It has no value for warming, which is left to the timer.
    private static Reply? ReportPower(int state) =>
        state switch { 0 => Reply.Of(Phase.Off), 1 => Reply.Of(Names.Power, Value.On), 2 => Reply.Of(Phase.Cooling), _ => null };

    private Row[] Settings() =>
    [
        Picture(0x2003, Names.Brightness, 0x7000), Picture(0x2004, Names.Contrast, 0x7001),
        Stepped(0x2202, Names.Color, -32, 32, 0x700A).FromCode(), Stepped(0x2203, Names.Tint, -32, 32, 0x700B).FromCode(),
        Stepped(0x2201, Names.Sharpness, 0, 8, 0x7009).FromCode(),
        Item(0x3300, Setting.Switch(Names.Eco)).FromCode(),
        Item(0x30B0, Setting.Choice("color_temperature", 1, "low", "mid", "high")).FromCode(),
        Item(0x3000, Setting.Choice<int>("blank_color", new() { { "blue", 3 }, { "white", 5 }, { "black", 6 } })),
        Item(0x3001, Setting.Choice("mirror", 0, "normal", "horizontal", "vertical", "both")),
        Stepped(0x3007, "magnification", 0, 48),
        Stepped(0x2102, "h_size", 0, 4095, 0x7004), Stepped(0x2101, "h_position", 0, 1023, 0x7003).FromCode(),
        Stepped(0x2100, "v_position", 0, 255, 0x7002).FromCode(), Stepped(0x2103, "h_phase", 0, 63).FromCode(),
        Stepped(0x2007, "keystone_vertical", -100, 100, 0x700C).FromCode(), Stepped(0x200B, "keystone_horizontal", -100, 100, 0x7020).FromCode(),
        Lens(0x2400, "focus"), Lens(0x2401, "zoom"), Lens(0x2402, "lens_shift_vertical").FromCode(), Lens(0x2403, "lens_shift_horizontal").FromCode(),
        Execute(0x2404, "lens_center").FromCode(),
    ];

    private Row[] Later() =>
    [
        Item(0x20A0, Setting.Switch("av_mute")).FromCode(),
        Item(0x2405, Setting.Switch("shade")).FromCode(),
        Item(0x6001, Setting.Choice("standby_mode", 0, "normal", "saving")).Service().FromCode(),
    ];

    // A model that lacks an item may not understand the question, which must not count against the link.
    private Request Get(int type, Func<int, Reply?> read) =>
        codec.Get(type, read).Reread(reply => reply.Outcome == Outcome.Garbled ? Reply.Declined(reply.Reason!) : null);

    private Row Item(int type, Setting<int> setting) => setting.ToRow(() => Get(type, setting.Report), code => codec.Do(HitachiAction.Set, type, code));

    private Row Execute(int type, string name) => Row.Action(name, () => codec.Do(HitachiAction.Execute, type).Within(5));

    private Request Step(int type, int steps) => codec.Do(steps > 0 ? HitachiAction.Increment : HitachiAction.Decrement, type);

    private Row Lens(int type, string name) => Row.Steps(name, steps => Step(type, steps));

    // A reset is an action on a type of its own.
    private Row Stepped(int type, string name, int min, int max, int? reset = null)
    {
        var row = new Row(Control.Level(name, min, max) with { Absolute = false }, () => ReadLevel(type, name)).Stepping(steps => Step(type, steps));
        return reset is { } resetType ? row.Resetting(() => codec.Do(HitachiAction.Execute, resetType)) : row;
    }

    private Row Picture(int type, string name, int reset) => !profile.SetsLevels
        ? Stepped(type, name, -32, 32, reset)
        : Stepped(type, name, 0, 100, reset).With(control => control with { Absolute = true }) with
        {
            Write = level => codec.Do(HitachiAction.Set, type, level.ToInt()),
        };

    private Request ReadLevel(int type, string name) => Get(type, word =>
    {
        var (level, control) = ((short)word, ControlNamed(name));
        var (min, max, last) = _levels.GetValueOrDefault(name, (control.Min, control.Max, 0));

        // Replies have no checksum, so a value outside the range widens it only when it is read twice running.
        (min, max) = level == last ? (Math.Min(min, level), Math.Max(max, level)) : (min, max);
        return Reply.Of(name, Value.Of(level)) with
        {
            Controls = [control with { Min = min, Max = max }],
            Learn = () => _levels[name] = (min, max, level),
        };
    });

    private Request ReadInput() => Get(InputType, code => Reply.Of(Names.Input, profile.Inputs.ValueOf(code)) with { Learn = () => _input = code });

    private Request SelectInput(int code) => codec.Do(HitachiAction.Set, InputType, code).Within(5).Learning(() => _input = null);

    // Each input has a volume of its own, so the input must be known first.
    private Row VolumeOfInput()
    {
        Request OfInput(Func<int, Request> request) => _input switch
        {
            null => ReadInput().Reread(reply => reply.Outcome == Outcome.Accepted ? new(Outcome.Rephrase) : null),
            >= 0x11 and <= 0x13 and var digital => request(0x20D5 + (digital - 0x11) * 0x10),
            { } input => request(0x2060 + (input & 0x0F)),
        };

        return new Row(Control.Level(Names.Volume, 0, 48) with { Absolute = false }, () => OfInput(type => ReadLevel(type, Names.Volume)))
            .Stepping(steps => OfInput(type => Step(type, steps))).FromCode();
    }
}

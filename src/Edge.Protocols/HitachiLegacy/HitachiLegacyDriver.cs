using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;
using static Edge.Protocols.HitachiLegacy.HitachiLegacyCodec;

namespace Edge.Protocols.HitachiLegacy;

/// <summary>Codes from the CP-S833's table (page 24) and the 3M MP8745's (pages 37-38). Every reply holds the value now in force.</summary>
internal sealed class HitachiLegacyDriver(HitachiLegacyProfile profile) : TableDriver
{
    private const byte Power = 0x11;
    private const byte Communicate = 0x06;

    private static readonly int[] Bauds = [1200, 2400, 4800, 9600, 19200];
    private static readonly string[] VideoSystems = ["auto", "ntsc", "pal", "secam", "ntsc4.43", "pal_m", "pal_n"];
    private static readonly CodeTable<int> Inputs = new() { { "computer1", 0x21 }, { "computer2", 0x22 }, { "video1", 0x11 }, { "video2", 0x12 } };
    private static readonly CodeTable<int> BlankColors = Codes.Counting(8, "black", "blue", "green", "cyan", "red", "magenta", "yellow", "white");

    // The last byte heard of the items that hold two settings.
    private readonly Dictionary<byte, int> _shared = new() { [0x41] = 0x08, [0x42] = 0x01 };
    private int _standbyCode = profile.Early ? 0x1E : 0x3E;

    // Bytes that are under 1 ms apart may count as a framing error (CP-S840 manual, page 27).
    public override Timing Timing { get; } = new()
    {
        Poll = TimeSpan.FromSeconds(3),
        ByteGap = TimeSpan.FromMilliseconds(2),
        WarmUp = TimeSpan.FromSeconds(20),
        CoolDown = TimeSpan.FromSeconds(20),
    };

    public override string StandbyHint => "check its mains switch, and COM.SPEED and COM.BITS in its menu, since it has no eco standby setting";

    public override int NoiseTolerance => 4;

    public override SerialSettings FallbackSettings => AfterError;

    public override Scan Frame(ReadOnlySpan<byte> received) => HitachiLegacyCodec.Frame(received);

    public override Reply? Notice(ReadOnlySpan<byte> frame) => HitachiLegacyCodec.Notice(frame);

    public override Request? Prepare(string control) =>
        control is Names.Blank or "blank_color" or "reveal_speed" or "reveal_direction" ? Read(control) : null;

    protected override IEnumerable<Row> Rows() =>
    [
        new(Control.Switch(Names.Power), () => Inquire(Power, ReportPower), SwitchPower),
        Item(0x21, Setting.Choice(Names.Input, profile.Early ? Inputs : Inputs.Only("computer1", "computer2", "video1"))),
        Level(0x23, Names.Volume),
        Item(0x24, Setting.Switch(Names.Mute)),
        .. Blank(),
        Item(0x16, Setting.Switch(Names.Freeze)),
        .. HitachiLegacyMagnify.Rows(profile),
        .. profile.Early ? [] : AutoAdjust(),
        .. Settings().Select(row => row.Setup()),
        Item(0x05, Setting.Switch("mouse") with { Decode = code => Value.Of(code != 0) }).Service(),
        LineSettings(),
    ];

    private static Row Item(byte code, Setting<int> setting)
    {
        var length = DataLength(code);
        Reply? Report(ReadOnlySpan<byte> data) => setting.Report(length == 4 ? FromPair(data[2..]) : data[^1]);

        var row = setting.ToRow(
            () => Inquire(code, Report),
            value => Set(code, length == 4 ? [0, 0, .. Pair(value)] : [.. new byte[length - 1], (byte)value], Report));
        return Resettable(row, () => Default(code, Report));
    }

    private static Row Resettable(Row row, Func<Request> reset) => row.Control.Kind == ControlKind.Switch ? row : row.Resetting(reset);

    private static Row Moves(byte code, string name, int maxSteps, Func<int, byte[]> encode) =>
        Row.Steps(name, steps => Set(code, encode(steps), _ => Reply.Ok), maxSteps).Resetting(() => Default(code, _ => Reply.Ok));

    // Bit 6 is the direction, and the rest the amount.
    private static Row Lens(byte code, string name) => Moves(code, name, 0x3F, steps => [(byte)(steps > 0 ? steps : 0x40 - steps)]);

    private static Row[] AutoAdjust() =>
    [
        new Row(Control.Action(Names.AutoAdjust), Write: value =>
            Set(0x3C, [(byte)(value.ToString() == "stop" ? 0x07 : 0x00)], _ => Reply.Ok).Within(10))
            .Affecting("h_phase", "h_position", "h_size", "v_position"),
    ];

    // It has no default request here, because the link could not follow to settings that no manual names.
    private static Row LineSettings()
    {
        static SerialSettings SettingsOf(int code) => new(Bauds[code & 0x0F], 8 - (code >> 4));

        var codes = Enumerable.Range(0x00, Bauds.Length).Concat(Enumerable.Range(0x10, Bauds.Length));
        var setting = Setting.Choice(
            "communicate", Codes.Table(codes.Select(code => ($"{SettingsOf(code).Baud}-{SettingsOf(code).DataBits}n1", code))));
        return setting.ToRow(
            () => Inquire(Communicate, data => setting.Report(data[0])),
            code => Set(Communicate, [(byte)code], data => setting.Report(data[0])) with { SwitchesTo = SettingsOf(code) }).Service();
    }

    private IEnumerable<Row> Settings() =>
    [
        Level(0x31, Names.Brightness), Level(0x32, Names.Contrast), Level(0x33, Names.Color), Level(0x34, Names.Tint), Level(0x35, Names.Sharpness),
        .. profile.Balances.Select(balance => Level(balance.Code, balance.Name)),
        Item(0x14, Setting.Choice("mirror", 0, "normal", "horizontal", "vertical", "both")),
        Item(0x22, Setting.Choice("video_system", 0, VideoSystems[..profile.VideoSystems])),
        Level(0x37, "h_phase"), .. Position(0x38, "h_position"), .. Position(0x36, "h_size"), .. Position(0x3A, "v_position"),
        .. profile.Lens ? (Row[])[Lens(0x12, "zoom"), Lens(0x13, "focus")] : [],
        .. profile.Reveal
            ? Nibbles(0x42, Setting.Level("reveal_speed", 0, 7), Setting.Choice<int>("reveal_direction", new() { { "down", 1 }, { "right", 4 } }))
            : [],
    ];

    private Row Level(byte code, string name)
    {
        var (min, max) = profile.Ranges.GetValueOrDefault(name, (0, profile.Top));
        return Item(code, Setting.Level(name, min, max));
    }

    private Row[] Position(byte code, string name) =>
        profile.Ranges.ContainsKey(name) ? [Level(code, name)] : profile.Early ? [] : [Moves(code, name, 1, steps => [0, 0, 0, (byte)(steps & 0x7F)])];

    // Bit 3 of the colour says "apply it", and may be clear in a reply.
    private Row[] Blank()
    {
        var color = Setting.Choice("blank_color", profile.AllBlankColors ? BlankColors : BlankColors.Only("black", "blue", "white"));
        var rows = Nibbles(0x41, Setting.Switch(Names.Blank), color with { Decode = code => color.Decode(code | 0x08) });
        return [rows[0], rows[1].Setup().Resetting(() => Default(0x41, _ => Reply.Ok)).Affecting(Names.Blank)];
    }

    private Row[] Nibbles(byte code, Setting<int> high, Setting<int> low)
    {
        Reply? Report(ReadOnlySpan<byte> data) =>
            data is [var both] ? high.Report(both >> 4).With(low.Name, low.Decode(both & 0x0F)) with { Learn = () => _shared[code] = both } : null;
        Request Ask() => Inquire(code, Report);

        return
        [
            high.ToRow(Ask, value => Set(code, [(byte)(value << 4 | _shared[code] & 0x0F)], Report)),
            low.ToRow(Ask, value => Set(code, [(byte)(_shared[code] & 0x70 | value)], Report)),
        ];
    }

    // The reply takes up to 140 s on a CP-X935.
    private Request SwitchPower(Value on) => Set(Power, [(byte)(_standbyCode | (on.IsOn ? 1 : 0))], ReportPower).Within(150);

    // Bit 0 is the state in every dialect, and the rest shows which pair of codes to send.
    private Reply? ReportPower(ReadOnlySpan<byte> data) => data is [(0x1E or 0x1F or 0x3E or 0x3F) and var code]
        ? Reply.Of(Names.Power, Value.Of((code & 1) == 1)) with { Learn = () => _standbyCode = code & 0xFE }
        : null;
}

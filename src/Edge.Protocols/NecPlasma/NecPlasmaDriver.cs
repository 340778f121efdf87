using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecPlasma;

/// <summary>Commands from Control Commands for NEC Plasma (2006), the PX-42VP5 control manual and the 42XR4 manual, page 33.</summary>
internal sealed class NecPlasmaDriver(NecPlasmaCodec codec, CodeTable<int> inputs, CodeTable<int> inputReplies) : TableDriver
{
    private const string InputCode = "input_code";
    private const string ColorTemperature = "color_temperature";
    private const int BncComponent = 0x06;
    private const int BncRgb = 0x08;
    private const int ColorGains = 3;
    private const int DriveOffset = 8;

    // In the order of the video adjustment reply (42MP1 manual, page 49). The item that sets one is believed to be its place plus one.
    private static readonly Control[] Gains =
    [
        Control.Level("bias_red", -40, 40), Control.Level("bias_green", -40, 40), Control.Level("bias_blue", -40, 40),
        Control.Level(Names.Color, -22, 22), Control.Level(Names.Tint, -22, 22), Control.Level(Names.Sharpness, -16, 16),
        Control.Level(Names.Contrast, 0, 52), Control.Level(Names.Brightness, -32, 32),
        Control.Level("drive_red", -40, 40), Control.Level("drive_green", -40, 40), Control.Level("drive_blue", -40, 40),
    ];

    private static readonly CodeTable<int> ScreenModes = new()
    {
        { "normal", 0x04 }, { "full", 0x05 }, { "stadium", 0x02 }, { "zoom", 0x03 }, { "14:9", 0x09 }, { "2.35:1", 0x0A },
    };

    private static readonly CodeTable<int> ColorTemperatures = Codes.Counting(0, "preset1", "preset2", "preset3", "pro");

    private byte[] _gains = new byte[Gains.Length];
    private int _bncSelectedAs = BncRgb;

    // The gap is well over the 4 ms that end a frame; a frame goes out in one write.
    public override Timing Timing { get; } = new() { WarmUp = TimeSpan.FromSeconds(6), CoolDown = TimeSpan.FromSeconds(3) };

    public override string StandbyHint => "check that its mains switch is on and that the port has odd parity";

    public override Scan Frame(ReadOnlySpan<byte> received) => NecPlasmaCodec.Frame(received);

    public override Request? Prepare(string control) =>
        Array.FindIndex(Gains, gain => gain.Name == control) is var place and >= 0 && place % DriveOffset < ColorGains ? ReadGains() : null;

    protected override IEnumerable<Row> Rows() =>
    [
        Setting.Switch(Names.Power, 0x4E, 0x4F).ToRow(ReadPower, function => Slow(codec.Act((byte)function, []))),
        Setting.Choice(Names.Input, inputs).ToRow(ReadInput, SelectInput).Affecting(Names.Signal, Names.Brightness),
        Sound(Names.Volume, 0x01, 0, 42).With(control => control with { Default = 10 }),
        Setting.Switch(Names.Mute, 0x3E, 0x3F).ToRow(function => codec.Act((byte)function, [])),
        Remembered(Setting.Choice(Names.Aspect, ScreenModes), 0x51),
        Remembered(Setting.Choice("picture_mode", 1, "normal", "theater1", "theater2", "default", "bright"), 0x0A).Affecting(Names.Brightness),
        Remembered(Setting.Choice("bnc_input", 1, "rgb", "component"), 0x8C).Setup().Affecting(Names.Signal),
        Remembered(Setting.Switch("auto_picture", 0, 1), 0x7F, 0x03, 0x09).Setup(),
        Remembered(Setting.Switch("cinema_mode", 1, 2), 0xC1).Setup(),
        Remembered(Setting.Choice("gamma", 0, "2.1", "2.2", "2.3", "2.4"), 0x13, 0x01).Setup(),
        .. Gains.Select((gain, place) => new Row(gain, ReadGains, value => WriteGain(place, value.ToInt())).Setup().Unconfirmed()),
        Sound("balance", 0x02, -22, 22).Service().Unconfirmed(),
        Sound("bass", 0x03, -13, 13).Service().Unconfirmed(),
        Sound("treble", 0x04, -13, 13).Service().Unconfirmed(),
        .. NecPlasmaReadings.Rows(codec, inputs),
        Row.Reading(InputCode, ReadingType.Text, ReadInput).FromCode(),
        Row.Reading(ColorTemperature, ReadingType.Text, ReadGains),
    ];

    private static Request Slow(Request request) => request.Within(5);

    private Row Remembered(Setting<int> setting, byte function, params byte[] item) =>
        setting.ToRow(code => codec.Act(function, [.. item, (byte)code]));

    private Row Sound(string name, byte item, int min, int max) => Remembered(Setting.Level(name, min, max), 0x7F, 0x05, item);

    // Bit 2 set is standby.
    private Request ReadPower() =>
        codec.Ask(0x88, data => data is [var flags] ? Reply.Of(Names.Power, Value.Of((flags & 0x04) == 0)) : null, universal: true);

    private Request SelectInput(int code) => Slow(codec.Act(0x47, [(byte)code], code is BncRgb or BncComponent ? () => _bncSelectedAs = code : null));

    // Both inputs on the BNC sockets are reported as 06, so the one that was selected last is meant.
    private Request ReadInput() => codec.Ask(
        0x41,
        data =>
        {
            if (data is not [var code])
            {
                return null;
            }

            var input = inputReplies.ValueOf(code);
            var shared = code == BncComponent && input == inputs.ValueOf(BncComponent);
            return Reply.Of(Names.Input, (shared ? inputs.ValueOf(_bncSelectedAs) : null) ?? input).With(InputCode, Value.Of($"{code:X2}"));
        },
        universal: true);

    private Request ReadGains() => codec.Ask(0x45, data =>
    {
        if (data.Length <= Gains.Length)
        {
            return null;
        }

        var gains = data.ToArray();
        var reply = Reply.Of(ColorTemperature, ColorTemperatures.ValueOf(gains[Gains.Length])) with { Learn = () => _gains = gains };
        foreach (var (gain, level) in Gains.Zip(gains.Select(value => (sbyte)value)))
        {
            reply = reply.With(gain.Name, level >= gain.Min && level <= gain.Max ? Value.Of(level) : null);
        }

        return reply;
    });

    // A colour's bias and drive are set together.
    private Request WriteGain(int place, int level) => codec.Act(0x7F, place switch
    {
        < ColorGains => [0x01, (byte)(place + 1), (byte)level, _gains[place + DriveOffset]],
        >= DriveOffset => [0x01, (byte)(place - DriveOffset + 1), _gains[place - DriveOffset], (byte)level],
        _ => [0x01, (byte)(place + 1), (byte)level],
    });
}

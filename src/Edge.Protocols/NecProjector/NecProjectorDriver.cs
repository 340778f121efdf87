using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecProjector;

/// <summary>Commands from NEC's Projector Control Command Reference Manual (BDT140013), pages 15-39 and 68-76.</summary>
internal sealed class NecProjectorDriver : TableDriver
{
    private static readonly string[] Mutes = [Names.Blank, Names.Mute, NecProjectorStatus.OsdMute];

    // The power keys are left out, so that the lamp is switched only where its phases are watched.
    private static readonly CodeTable<int> Keys = new()
    {
        { "menu", 0x06 }, { "up", 0x07 }, { "down", 0x08 }, { "right", 0x09 }, { "left", 0x0A }, { "enter", 0x0B }, { "exit", 0x0C },
        { "help", 0x0D }, { "auto", 0x05 }, { "magnify_in", 0x0F }, { "magnify_out", 0x10 }, { "mute", 0x13 }, { "picture", 0x29 },
        { "freeze", 0x8A }, { "aspect", 0xA3 }, { "eco", 0xEE }, { "computer1", 0x4B }, { "computer2", 0x4C }, { "video1", 0x4F },
        { "svideo", 0x51 }, { "source", 0xD7 }, { "volume_up", 0x84 }, { "volume_down", 0x85 },
    };

    // The two generations' codes for one socket.
    private static readonly (int Older, int Newer)[] Twins = [(0x1A, 0xA1), (0x1B, 0xA2)];

    private readonly NecProjectorProfile _profile;
    private readonly NecProjectorCodec _codec;
    private readonly NecProjectorStatus _status;
    private readonly NecProjectorGains _gains;
    private readonly HashSet<int> _byTwin = [];

    public NecProjectorDriver(NecProjectorProfile profile, NecProjectorCodec codec)
    {
        (_profile, _codec) = (profile, codec);
        _status = new(profile, codec);
        _gains = new(profile, codec, ControlNamed);
    }

    public override Timing Timing { get; } = new() { Gap = TimeSpan.FromMilliseconds(100), Timeout = TimeSpan.FromSeconds(2) };

    public override string StandbyHint => "set STANDBY MODE to NORMAL (or NETWORK STANDBY for LAN), since power-saving standby can switch the port off";

    public override Scan Frame(ReadOnlySpan<byte> received) => NecProjectorCodec.Frame(received);

    public override Request? Prepare(string control) => _codec.ReachesOthers ? Read(Names.Power) : _gains.Prepare(control);

    protected override IEnumerable<Row> Rows() =>
    [
        Status(Setting.Switch(Names.Power, 0x0200, NecProjectorCodec.PowerOff), command => Bare(command).Within(15)),
        Status(Setting.Choice(Names.Input, _profile.Inputs), SelectInput).Affecting([.. Mutes, Names.Freeze, Names.Signal]),
        Status(Setting.Switch(Names.Mute, 0x0212, 0x0213), Bare),
        Status(Setting.Switch(Names.Blank, 0x0210, 0x0211), Bare),
        Unless(_profile.Vintage, Status(Setting.Switch(Names.Freeze, 1, 2), code => Done(0x0198, "the picture could not be frozen", (byte)code))),
        .. _gains.Rows(),
        .. Aspect(),
        Eco(),
        Row.Keys(Keys, Press).Affecting([.. Mutes, Names.Input, Names.Freeze, Names.Volume, Names.Eco]),
        Row.Action(Names.AutoAdjust, () => Press(0x05)),
        Unless(_profile.Vintage, Status(Setting.Switch(NecProjectorStatus.OsdMute, 0x0214, 0x0215), Bare)).Setup(),
        new Row(
            Control.Action("signal_entry") with { Argument = new("a number from 0 to 99", text => Ascii.Number(text) is >= 0 and <= 99) },
            Write: entry => Done(0x0203, "the entry could not be selected", 0x00, (byte)Ascii.Number(entry.ToString())!))
                .Setup().Affecting(Names.Input),
        Row.Signal(() => _status.Read(Names.Signal)),
        .. VideoSystem(),
        .. new NecProjectorReadings(_profile, _codec).Rows(),
    ];

    private static Row Unless(bool unreadable, Row row) => unreadable ? row.WriteOnly() : row;

    private static Reply? Result(ReadOnlySpan<byte> data, string failure) => data switch { [0] => Reply.Ok, [_] => Reply.Refused(failure), _ => null };

    private Row Status(Setting<int> setting, Func<int, Request> write) => setting.ToRow(() => _status.Read(setting.Name), write);

    private Request Bare(int command) => _codec.Ask(command, [], _ => Reply.Ok);

    private Request Done(int command, string failure, params byte[] data) => _codec.Ask(command, data, reply => Result(reply, failure));

    private Request Press(int key) => Done(0x020F, "the key had no effect", (byte)key, 0x00);

    // A refused HDMI code is tried once in the other generation's spelling. If that is refused too, the first one is the next to try.
    private Request SelectInput(int code)
    {
        var isHdmi = _profile.Inputs.ValueOf(code)?.ToString() is "hdmi1" or "hdmi2";
        var twin = isHdmi ? Twins.Where(pair => pair.Older == code || pair.Newer == code).Select(pair => pair.Older + pair.Newer - code).First() : 0;
        var byTwin = _byTwin.Contains(code);
        return Done(0x0203, "the input was not switched", 0x01, (byte)(byTwin ? twin : code)).Within(5).Reread(reply =>
            reply.Outcome is not (Outcome.Unsupported or Outcome.Refused) ? null
            : isHdmi && !byTwin ? Reply.Rephrase(() => _byTwin.Add(code))
            : Reply.Refused(reply.Reason!) with { Learn = () => _byTwin.Remove(code) });
    }

    private Row[] Aspect() =>
        _profile.Aspects is { } aspects ? [Setting.Choice(Names.Aspect, aspects).ToRow(code => _gains.Adjust(0x18, 0x00, false, code))] : [];

    private Row[] VideoSystem() => _profile.Vintage
        ? []
        : [Row.Reading(NecProjectorStatus.VideoSystem, ReadingType.Text, () => _status.Read(NecProjectorStatus.VideoSystem))];

    private Row Eco()
    {
        Request Read() => _codec.Ask(0x03B0, [0x07], data => data is [0x07, var mode] ? _profile.Eco.Report(mode) : null);
        Request Write(int mode) =>
            _codec.Ask(0x03B1, [0x07, (byte)mode], data => data is [0x07, .. var result] ? Result(result, "the eco mode could not be set") : null);

        return _profile.Basic ? Row.Reading(Names.Eco, ReadingType.OnOff, Read) : _profile.Eco.ToRow(Read, Write).Setup();
    }
}

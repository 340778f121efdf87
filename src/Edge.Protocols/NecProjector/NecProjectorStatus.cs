using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Core.State;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecProjector;

/// <summary>Reads power, input, mutes and signal by the newest of three generations of requests that the projector knows.</summary>
internal sealed class NecProjectorStatus(NecProjectorProfile profile, NecProjectorCodec codec)
{
    public const string OsdMute = "osd_mute";
    public const string VideoSystem = "video_system";

    // Index and kind, which are not the codes that select an input (appendix, pages 30-35). A pair means the first name that the model has.
    private static readonly CodeTable<int> Pairs = new()
    {
        { "computer1", 0x0101 }, { "computer2", 0x0201 }, { "computer3", 0x0301 }, { "video1", 0x0102 }, { "svideo", 0x0103 },
        { "component1", 0x0104 }, { "component1", 0x0204 }, { "component1", 0x0304 }, { "hdmi1", 0x0106 }, { "dvi", 0x0106 },
        { "hdmi2", 0x0206 }, { "displayport", 0x0206 }, { "slot", 0x0306 }, { "usb", 0x0107 }, { "network", 0x0207 },
        { "usb_display", 0x0407 }, { "apps", 0x0507 }, { "dvi", 0x0120 }, { "hdmi1", 0x0121 }, { "hdmi2", 0x0221 },
        { "displayport", 0x0122 }, { "displayport2", 0x0222 }, { "slot", 0x0123 }, { "hdbaset", 0x0127 },
        { "sdi1", 0x0128 }, { "sdi2", 0x0228 }, { "sdi3", 0x0328 }, { "sdi4", 0x0428 },
    };

    private static readonly CodeTable<int> VideoSystems = Codes.Counting(
        0, "ntsc3.58", "ntsc4.43", "pal", "pal60", "secam", "bw60", "bw50", "pal_nm", "ntsc_letterbox", "ntsc_squeeze",
        "component60", "component50", "unknown", "ntsc", "pal_m", "pal_l");

    private readonly CodeTable<int> _pairs = Pairs.Only([.. profile.Inputs.Names]);
    private Generation _generation = profile.Vintage ? Generation.RunningSense : Generation.BasicInformation;

    private enum Generation
    {
        BasicInformation,
        SeparateRequests,
        RunningSense,
    }

    public Request Read(string control) => (_generation, control) switch
    {
        (Generation.BasicInformation, _) or (_, Names.Freeze or VideoSystem) => codec.Ask(
            0x00BF, [0x02], BasicInformation, _generation == Generation.BasicInformation ? FallBack : null),
        (Generation.SeparateRequests, Names.Power) => Separate(0x01, data => Reply.Of(PhaseOf(data[5]))),
        (Generation.SeparateRequests, Names.Input or Names.Signal) => Separate(0x02, data => Source(data[2], data[3], data[8])),
        (Generation.SeparateRequests, _) => Separate(0x03, data => Mutes(Reply.Ok, data[0], data[1]).With(OsdMute, Flag(data[2]))),
        (_, Names.Power) => codec.Ask(0x0081, [], data => data is [var flags] ? Reply.Of(Sensed(flags)) : null),
        (_, OsdMute) => Separate(0x03, data => Reply.Of(OsdMute, Flag(data[2]))),
        _ => codec.Ask(0x00C0, [], data => data.Length < 85 ? null : Mutes(Source(data[6], data[7], data[84]), data[28], data[29])),
    };

    // 01 to 03 are in no manual; a V300W reports them while it starts. Any other unknown state is passing too.
    private static Phase PhaseOf(byte state) => state switch
    {
        0x00 or 0x0F or 0x10 => Phase.Off,
        0x04 => Phase.On,
        0x05 => Phase.Cooling,
        0x06 => Phase.Fault,
        _ => Phase.Warming,
    };

    private static Phase Sensed(byte flags) =>
        (flags & 0x20) != 0 ? Phase.Cooling : (flags & 0x80) != 0 ? Phase.Warming : (flags & 0x02) != 0 ? Phase.On : Phase.Off;

    private static Value? Flag(byte flag) => flag <= 1 ? Value.Of(flag == 1) : null;

    private static Reply Mutes(Reply reply, byte picture, byte sound) => reply.With(Names.Blank, Flag(picture)).With(Names.Mute, Flag(sound));

    private void FallBack() =>
        _generation = _generation == Generation.BasicInformation && !profile.Basic ? Generation.SeparateRequests : Generation.RunningSense;

    private Request Separate(byte selector, Binary.Reader read) =>
        codec.Ask(0x0085, [selector], data => data.Length == 16 ? read(data) : null, _generation == Generation.SeparateRequests ? FallBack : null);

    private Reply Source(byte index, byte kind, byte onScreen) =>
        Reply.Of(Names.Input, _pairs.ValueOf(index << 8 | kind)).With(Names.Signal, onScreen is 0x10 or 0xFF ? null : Value.Of(onScreen != 0x01));

    // Reference manual, pages 83-84.
    private Reply? BasicInformation(ReadOnlySpan<byte> data)
    {
        if (data is not [0x02, var state, var onScreen, var index, var kind, var system, var picture, var sound, var osd, var freeze, ..])
        {
            return null;
        }

        return PhaseOf(state) is var phase and not Phase.On ? Reply.Of(phase)
            : Mutes(Source(index, kind, onScreen), picture, sound).With(OsdMute, Flag(osd)).With(Names.Freeze, Flag(freeze))
                .With(VideoSystem, VideoSystems.ValueOf(system)) with
            { Phase = Phase.On };
    }
}

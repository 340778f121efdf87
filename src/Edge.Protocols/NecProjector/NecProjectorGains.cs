using System.Buffers.Binary;
using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecProjector;

/// <summary>The levels. No manual gives their ranges, so each read brings the projector's own (2011 document, pages 26 and 40).</summary>
internal sealed class NecProjectorGains(NecProjectorProfile profile, NecProjectorCodec codec, Func<string, Control> controlNamed)
{
    private const byte Sound = 0x05;

    private static readonly Gain[] Gains =
    [
        new(Names.Volume, Sound, 0x00, 0), new(Names.Brightness, 0x00, 0xFF, 0), new(Names.Contrast, 0x01, 0xFF, 0),
        new(Names.Color, 0x02, 0xFF, 0), new(Names.Tint, 0x03, 0xFF, -32), new(Names.Sharpness, 0x04, 0xFF, 0),
        new("bass", Sound, 0x01, -32), new("treble", Sound, 0x02, -32), new("balance", Sound, 0x03, -32),
    ];

    private readonly HashSet<Gain> _byRequest3 = profile.Newer ? [.. Gains] : [];
    private readonly HashSet<Gain> _locked = [];

    public IEnumerable<Row> Rows() =>
        from gain in Gains
        where !(profile.Newer && gain.IsTone)
        let row = new Row(Control.Level(gain.Name, gain.Min, 63), () => Read(gain, false), value => Adjust(gain, false, value.ToInt()))
            .Stepping(steps => Adjust(gain, true, steps), short.MaxValue)
        select gain.Name == Names.Volume ? row.Affecting(Names.Mute) : gain.IsTone || profile.Newer ? row.Setup() : row.Setup().Unconfirmed();

    /// <summary>Asks again about a level that was last seen locked, so that a refusal has its true reason.</summary>
    public Request? Prepare(string control) => _locked.FirstOrDefault(gain => gain.Name == control) is { } gain ? Read(gain, true) : null;

    public Request Adjust(byte item1, byte item2, bool relative, int value) => codec.Ask(
        0x0310,
        [item1, item2, (byte)(relative ? 1 : 0), (byte)value, (byte)(value >> 8)],
        data => data switch { [0, 0] => Reply.Ok, [_, _] => Reply.Refused("the adjustment failed"), _ => null });

    private Request Adjust(Gain gain, bool relative, int value) => Adjust(gain.Item1, gain.Item2, relative, value);

    private Request Read(Gain gain, bool toAdjust)
    {
        var third = _byRequest3.Contains(gain);
        return codec.Ask(
            third ? 0x0305 : 0x0304,
            [gain.Item1, gain.Item1 == Sound ? gain.Item2 : (byte)0, 0x00],
            data => data.Length < (third ? 16 : 13) ? null : Parameters(gain, data, hasDefault: !third || data[13] == 1, toAdjust),
            third || gain.IsTone || profile.Basic ? null : () => _byRequest3.Add(gain));
    }

    private Reply Parameters(Gain gain, ReadOnlySpan<byte> data, bool hasDefault, bool toAdjust)
    {
        var (max, min, usual, now) = (Word(data[1..]), Word(data[3..]), Word(data[5..]), Word(data[7..]));
        var level = min >= max || now < min || now > max ? Reply.Of(gain.Name, null) : Reply.Of(gain.Name, Value.Of(now)) with
        {
            Controls = [controlNamed(gain.Name) with { Min = min, Max = max, Default = hasDefault && usual >= min && usual <= max ? usual : null }],
        };
        Reply Locked(Reply reply, string reason) => toAdjust ? Reply.Refused(reason) : reply with { Reason = reason, Learn = () => _locked.Add(gain) };

        return data[0] switch
        {
            0x00 => Locked(Reply.Of(gain.Name, null), "this level does not apply to the present signal"),
            0x01 => Locked(level, "this level cannot be adjusted at present"),
            0x02 => level with { Learn = () => _locked.Remove(gain) },
            0xFF => Reply.Unsupported("this model has no such level"),
            _ => Reply.Of(gain.Name, null),
        };
    }

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadInt16LittleEndian(bytes);

    private sealed record Gain(string Name, byte Item1, byte Item2, int Min)
    {
        public bool IsTone => Item1 == Sound && Item2 != 0;
    }
}

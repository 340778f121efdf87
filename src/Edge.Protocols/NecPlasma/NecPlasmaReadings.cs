using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecPlasma;

/// <summary>The signal (Control Commands for NEC Plasma, page 17), faults and name (PX-42VP5 control manual, pages 46-47).</summary>
internal static class NecPlasmaReadings
{
    private const string HFrequency = "h_frequency";
    private const string VFrequency = "v_frequency";
    private const string HPolarity = "h_polarity";
    private const string VPolarity = "v_polarity";
    private const string SignalMode = "signal_mode";
    private const string Resolution = "resolution";
    private const string AudioInputs = "audio_inputs";

    private static readonly CodeTable<int> Polarities = Codes.Counting(0, "none", "positive", "negative");

    private static readonly CodeTable<int> Modes = Codes.Table(
    [
        .. Codes.Counting(0x81, "NTSC 3.58", "NTSC 4.43", "PAL", "PAL-M", "PAL-N", "PAL60", "SECAM", "B/W 60", "B/W 50"),
        .. Codes.Counting(0xA0, "480i", "480p", "576i", "576p", "720p", "1035i", "1080i"),
    ]);

    private static readonly CodeTable<long> Faults =
        new() { { "panel", 0x01 }, { "temperature", 0x04 }, { "fan", 0x08 }, { "temperature sensor", 0x10 } };

    public static IEnumerable<Row> Rows(NecPlasmaCodec codec, CodeTable<int> inputs)
    {
        Request Frequencies() => codec.Ask(0x26, Signal);
        Row Part(string name, ReadingType type, string? unit = null) => Row.Reading(name, type, Frequencies, unit: unit);

        return
        [
            Row.Signal(Frequencies),
            Part(HFrequency, ReadingType.Number, "kHz"),
            Part(VFrequency, ReadingType.Number, "Hz"),
            Part(HPolarity, ReadingType.Text),
            Part(VPolarity, ReadingType.Text).Unconfirmed(),
            Part(SignalMode, ReadingType.Text).Unconfirmed(),
            Part(Resolution, ReadingType.Text).Unconfirmed(),

            // A clear bit is a fault.
            Row.Faults(() => codec.Ask(0x3F, data => data is [var bits, _] ? Reply.Of(Names.Faults, Value.Of(Faults.Raised(~bits))) : null)),
            Row.Reading(AudioInputs, ReadingType.List, () => codec.Ask(0x6F, data => data.Length != 3 ? null
                : Reply.Of(AudioInputs, Value.Of(data.ToArray().Select(code => inputs.ValueOf(code)?.ToString() ?? $"code {code:X2}"))))),
            Row.Identity(Names.Model, () => codec.Ask(0x17, data => data.IsEmpty ? null
                : Reply.Of(Names.Model, Ascii.Label(string.Concat(data.ToArray().Select(Letter)))))),
        ];
    }

    private static Reply? Signal(ReadOnlySpan<byte> data)
    {
        if (data.Length < 5)
        {
            return null;
        }

        var present = data[0] != 0 || data[2] != 0;
        var whole = present && data.Length >= 11;
        return Reply.Of(Names.Signal, Value.Of(present))
            .With(HFrequency, present ? Tenths(data[0], data[1]) : null)
            .With(VFrequency, present ? Tenths(data[2], data[3]) : null)
            .With(HPolarity, present ? Polarities.ValueOf(data[4]) : null)
            .With(VPolarity, whole ? Polarities.ValueOf(data[5]) : null)
            .With(SignalMode, !whole ? null : data[6] is >= 0x01 and <= 0x80 ? Value.Of($"computer {data[6]}") : Modes.ValueOf(data[6]))
            .With(Resolution, whole ? Size(data[7] | data[8] << 8, data[9] | data[10] << 8) : null);
    }

    private static Value? Tenths(int whole, int tenths) => tenths <= 9 ? Value.Of((whole * 10 + tenths) / 10.0) : null;

    private static Value? Size(int width, int height) =>
        width is >= 320 and <= 2560 && height is >= 200 and <= 1600 ? Value.Of($"{width}x{height}") : null;

    // The name is not in ASCII.
    private static char Letter(byte code) => code switch
    {
        <= 0x09 => (char)('0' + code),
        >= 0x10 and <= 0x29 => (char)('A' + code - 0x10),
        >= 0x80 and <= 0x86 => "-+?/()."[code - 0x80],
        0x96 => ' ',
        _ => '?',
    };
}

using System.Globalization;

namespace Edge.Protocols.Custom;

/// <summary>How a number stands in a frame. Here and throughout this folder, bytes are held as strings, a character each.</summary>
/// <param name="Radix">10 or 16 for digits in ASCII; 256 for plain bytes.</param>
/// <param name="Width">In bytes; 0 for as many digits as it takes.</param>
public sealed record NumberFormat(int Radix, int Width, bool HasSign = false, bool LowFirst = false)
{
    public const string Names = "dec, dec1 to dec9, hex, hex1 to hex8, u8, s8, u16le, u16be, s16le, s16be, u32le or u32be";

    public static NumberFormat Digits { get; } = new(10, 0, HasSign: true);

    public static NumberFormat Byte { get; } = new(256, 1);

    public static NumberFormat? Parse(string name) => name.ToLowerInvariant() switch
    {
        "dec" => Digits,
        "hex" => new(16, 0),
        ['d', 'e', 'c', var width and >= '1' and <= '9'] => Digits with { Width = width - '0' },
        ['h', 'e', 'x', var width and >= '1' and <= '8'] => new(16, width - '0'),
        [var sign and ('u' or 's'), '8'] => new(256, 1, sign == 's'),
        [var sign and ('u' or 's'), '1', '6', var order and ('l' or 'b'), 'e'] => new(256, 2, sign == 's', order == 'l'),
        ['u', '3', '2', var order and ('l' or 'b'), 'e'] => new(256, 4, LowFirst: order == 'l'),
        _ => null,
    };

    public bool Holds(long number) => Write(number) is var bytes && (Width == 0 || bytes.Length == Width) && Read(bytes) == number;

    public string Write(long number) => Radix switch
    {
        10 when number < 0 => "-" + (-number).ToString(CultureInfo.InvariantCulture).PadLeft(Math.Max(0, Width - 1), '0'),
        10 => number.ToString(CultureInfo.InvariantCulture).PadLeft(Width, '0'),
        16 => number.ToString("X", CultureInfo.InvariantCulture).PadLeft(Width, '0'),
        _ => string.Concat(Enumerable.Range(0, Width).Select(index => (char)(byte)(number >> Shift(index)))),
    };

    public long? Read(string bytes)
    {
        if (Radix != 256)
        {
            var style = Radix == 10 ? NumberStyles.Integer : NumberStyles.HexNumber;
            return long.TryParse(bytes, style, CultureInfo.InvariantCulture, out var parsed) && (HasSign || parsed >= 0) ? parsed : null;
        }

        var number = bytes.Select((value, index) => (long)value << Shift(index)).Sum();
        var range = 1L << (8 * Width);
        return HasSign && number >= range / 2 ? number - range : number;
    }

    private int Shift(int index) => 8 * (LowFirst ? index : Width - 1 - index);
}

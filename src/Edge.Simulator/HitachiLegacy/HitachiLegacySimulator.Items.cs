using Edge.Simulator.Common;

namespace Edge.Simulator.HitachiLegacy;

// What inquiry, default and set do to each item.
internal sealed partial class HitachiLegacySimulator
{
    private static int Joined(byte[] data, int at) => data[at] + 128 * data[at + 1];

    private Dial Middle(string name, int min, int max) => Level(name, min, max, (min + max) / 2);

    private void AddGeometry()
    {
        int[]? limits = _model switch
        {
            "CP-S830" or "CP-S833" => [0, 567, 760, 1840, 1, 600],
            "CP-S840" => [79, 663, 774, 1540, 3, 768],
            "CP-X955" => [82, 596, 768, 1480, 6, 720],
            _ => null,
        };
        (int Code, string Name)[] items = [(0x38, "h_position"), (0x36, "h_size"), (0x3A, "v_position"), (0x12, "zoom"), (0x13, "focus")];
        foreach (var (index, (code, name)) in items.Index())
        {
            if (limits is null)
            {
                (_moves[code], this[name]) = (name, "0");
            }
            else if (index < 3)
            {
                _items[code] = (4, Middle(name, limits[2 * index], limits[2 * index + 1]));
            }
        }
    }

    private byte[] Tell(int code) =>
        _items.TryGetValue(code, out var item)
            ? item.Length == 4
                ? [0, 0, (byte)(item.Dial.Number % 128), (byte)(item.Dial.Number / 128)]
                : [.. new byte[item.Length - 1], (byte)item.Dial.Number]
        : _halves.TryGetValue(code, out var half) ? [(byte)(half.High.Number * 16 + half.Low.Number)]
        : code == 0x15 ? [(byte)(IsOn("magnified") ? 1 : 0)]
        : new byte[code is 0x36 or 0x38 or 0x3A ? 4 : 1];

    private byte[] Restore(int code)
    {
        _items.GetValueOrDefault(code).Dial?.Reset();
        _halves.GetValueOrDefault(code).High?.Reset();
        _halves.GetValueOrDefault(code).Low?.Reset();
        Start(code == 0x15 ? ["magnified=off", "magnify=off"] : _moves.TryGetValue(code, out var name) ? [$"{name}=0"] : []);
        return Tell(code);
    }

    private byte[]? Obey(int code, byte[] data)
    {
        switch (code, data)
        {
            case (0x15, [0x01 or 0x7F]) when _model == "CP-X960":
                SetOn("magnified", data[0] == 0x01);
                return Tell(code);
            case (0x15, { Length: 6 }) when _model != "CP-X960":
                this["magnify"] = $"{Joined(data, 0)},{Joined(data, 2)},{Joined(data, 4)}";
                SetOn("magnified", Joined(data, 4) < 800);
                return data;
            case (0x3C, [0x00 or 0x07]):
                Count("auto_adjusts", data[0] == 0 ? 1 : 0);
                return data;
            case (0x12 or 0x13, [var amount]):
                Count(_moves[code], amount < 0x40 ? amount : 0x40 - amount);
                return data;
            case (0x36 or 0x38 or 0x3A, [0, 0, 0, 0x01 or 0x7F]) when _moves.TryGetValue(code, out var name):
                Count(name, data[3] == 0x01 ? 1 : -1);
                return data;
            case (0x41 or 0x42, [var both]) when _halves[code].High.Set(both >> 4):
                _halves[code].Low.Set(both & 0x0F);
                return Tell(code);
            default:
                return _items.TryGetValue(code, out var item) && data.Length >= item.Length
                    && Turn(item.Dial, item.Length == 4 ? Joined(data, 2) : data[item.Length - 1]) ? Tell(code) : null;
        }
    }

    private static bool Turn(Dial dial, int value) => dial.Set(dial.IsLevel ? Math.Clamp(value, dial.Min, dial.Max) : value);
}

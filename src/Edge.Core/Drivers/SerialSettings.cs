namespace Edge.Core.Drivers;

public enum Parity
{
    None,
    Odd,
    Even,
}

public sealed record SerialSettings(int Baud, int DataBits = 8, Parity Parity = Parity.None, int StopBits = 1)
{
    public TimeSpan ByteTime => TimeSpan.FromSeconds((1.0 + DataBits + (Parity == Parity.None ? 0 : 1) + StopBits) / Baud);

    public override string ToString() => $"{Baud} {DataBits}{Parity.ToString()[0]}{StopBits}";
}

namespace Edge.Core.State;

public enum Phase
{
    Off,
    Warming,
    On,
    Cooling,
    Fault,
}

using System.Text.Json;

namespace Edge.Benchmark.Chaos;

/// <summary>One command and what became of it.</summary>
internal sealed class Order(int number, string topic, string payload)
{
    public int Number => number;

    /// <summary>Ends with the result's status, or with <c>null</c> if the command was lost on its way or its daemon was killed.</summary>
    public TaskCompletionSource<string?> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The connection on which the daemon was given it.</summary>
    public Connection? ReceivedOn { get; set; }

    public string? Result { get; set; }

    public Connection? AnsweredOn { get; set; }

    /// <summary>Whether the broker has acknowledged the result.</summary>
    public bool Delivered { get; set; }

    public int TimesHeard { get; set; }

    public override string ToString() => $"{topic} {payload} -> {Result ?? (ReceivedOn is null ? "not received" : "no result")}";
}

/// <summary>Numbers each command, and follows it by what the <see cref="Tap"/> sees. Safe on any thread.</summary>
internal sealed class Ledger(Findings findings)
{
    public const string Commands = "commands received";

    private readonly List<Order> _orders = [];
    private readonly Dictionary<ushort, Order> _unacknowledged = [];
    private readonly Lock _lock = new();
    private readonly Lock _sending = new();
    private int _nextToArrive;
    private int _living;

    public BusClient? Client { get; set; }

    /// <summary>The number of the daemon that lives now.</summary>
    public int Living => _living;

    public Order Send(string topic, string payload)
    {
        lock (_sending)
        {
            Order order;
            lock (_lock)
            {
                _orders.Add(order = new(_orders.Count, topic, payload));
            }

            Client?.Publish(topic, payload, BitConverter.GetBytes(order.Number));
            return order;
        }
    }

    public void Received(Message command, Connection connection) => With(command, order =>
    {
        // One publisher's messages keep their order, so those that this one has overtaken will never come.
        for (; _nextToArrive < order.Number; _nextToArrive++)
        {
            _orders[_nextToArrive].Ended.TrySetResult(null);
        }

        _nextToArrive = Math.Max(_nextToArrive, order.Number + 1);
        order.ReceivedOn = connection;
        findings.Count(Commands, command.Topic.Split('/')[3]);
        if (connection.Daemon != _living)
        {
            order.Ended.TrySetResult(null);
        }
    });

    public void Answered(Message result, ushort packet, Connection connection) => With(result, order =>
    {
        // MQTT sends a message again on a new connection until the broker has acknowledged it. Anything else is a second result.
        var isResent = order.Result == result.Text && !order.Delivered && order.AnsweredOn != connection;
        if (order.Result is not null && !isResent)
        {
            findings.Check(Invariant.OneResult, holds: false, () => $"a second result for {order}: {result.Text}");
        }

        var status = JsonElement.Parse(result.Text).GetProperty("status").GetString()!;
        if (order.Result is null)
        {
            findings.Count("results", status);
        }

        (order.Result, order.AnsweredOn, _unacknowledged[packet]) = (result.Text, connection, order);
        order.Ended.TrySetResult(status);
    });

    public void Acknowledged(ushort packet)
    {
        lock (_lock)
        {
            if (_unacknowledged.Remove(packet, out var order))
            {
                order.Delivered = true;
            }
        }
    }

    /// <summary>A subscriber has got a result.</summary>
    public void Heard(Message result) => With(result, order =>
    {
        if (++order.TimesHeard == 2)
        {
            findings.Count("remarks", "results that a subscriber got twice");
        }
    });

    public void DaemonKilled()
    {
        lock (_lock)
        {
            _living++;
            _unacknowledged.Clear();
            foreach (var order in _orders.Where(order => order is { ReceivedOn: not null, Result: null }))
            {
                if (order.Ended.TrySetResult(null))
                {
                    findings.Count("remarks", "commands that died with a killed daemon");
                }
            }
        }
    }

    public List<Order> OfLivingDaemon()
    {
        lock (_lock)
        {
            return _orders.FindAll(order => order.ReceivedOn?.Daemon == _living);
        }
    }

    private void With(Message message, Action<Order> act)
    {
        if (message.Correlation is not { Length: sizeof(int) } number)
        {
            findings.Check(Invariant.OneResult, holds: false, () => $"a message that belongs to no command: {message.Topic} {message.Text}");
            return;
        }

        lock (_lock)
        {
            act(_orders[BitConverter.ToInt32(number)]);
        }
    }
}

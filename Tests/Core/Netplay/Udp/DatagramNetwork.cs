using System.Diagnostics.CodeAnalysis;
using System.Net;
using Reprise.Core.Netplay.Udp;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Netplay.Udp;

internal sealed record Datagram(IPEndPoint From, IPEndPoint To, byte[] Bytes);

/// <summary>UDP in memory, on a simulated clock. No address in it is ever given to the system.</summary>
internal sealed class DatagramNetwork(ulong seed = 1)
{
    private readonly List<FakeSocket> sockets = [];
    private readonly PriorityQueue<Datagram, (TimeSpan Due, int Order)> flying = new();
    private Rng random = new(seed);
    private int posted;

    public TimeSpan Now { get; private set; }

    public TimeSpan RoundTrip { get; set; }

    public int LossPercent { get; set; }

    /// <summary>Everything that a socket has sent.</summary>
    public List<Datagram> Capture { get; } = [];

    /// <summary>Someone on the path, who gives what travels in place of each datagram.</summary>
    public Func<Datagram, IEnumerable<Datagram>> Path { get; set; } = datagram => [datagram];

    public FakeSocket Open()
    {
        sockets.Add(new(this) { Address = new(new IPAddress([127, 0, 1, (byte)(sockets.Count + 1)]), 27460) });
        return sockets[^1];
    }

    public void Inject(Datagram datagram) => flying.Enqueue(datagram, (Now + (RoundTrip / 2), posted++));

    public void Advance(TimeSpan time)
    {
        Now += time;
        while (flying.TryPeek(out var datagram, out var arrival) && arrival.Due <= Now)
        {
            flying.Dequeue();
            sockets.Find(socket => socket.Address.Equals(datagram.To))?.Inbox.Enqueue(datagram);
        }
    }

    private void Post(Datagram sent)
    {
        Capture.Add(sent);
        foreach (var datagram in Path(sent).Where(_ => random.Next(100) >= LossPercent))
        {
            Inject(datagram);
        }
    }

    internal sealed class FakeSocket(DatagramNetwork network) : IDatagramSocket
    {
        public required IPEndPoint Address { get; set; }

        public Queue<Datagram> Inbox { get; } = new();

        public int Port => Address.Port;

        public IReadOnlyList<IPEndPoint> Addresses => [Address];

        public void Send(ReadOnlySpan<byte> datagram, IPEndPoint to) => network.Post(new(Address, to, datagram.ToArray()));

        public bool TryReceive(Span<byte> buffer, out int length, [NotNullWhen(true)] out IPEndPoint? from)
        {
            Inbox.TryDequeue(out var datagram);
            datagram?.Bytes.CopyTo(buffer);
            length = datagram?.Bytes.Length ?? 0;
            from = datagram?.From;
            return from is not null;
        }

        public void Dispose()
        {
        }
    }
}

using EnsMon.Analysis.Settings;
using EnsMon.Worker.Configuration;

namespace EnsMon.Worker.Isolation;

/// <summary>A stream's readers, for one thread to hand out. A second process starts only while the first is held up.</summary>
internal sealed class ReaderPool(StreamSettings stream, DaemonSettings limits) : IDisposable
{
    private readonly Stack<IsolatedReader> free = [];

    /// <summary>A reader to use at once, without taking it.</summary>
    public IsolatedReader Free
    {
        get
        {
            if (free.Count == 0)
                free.Push(new IsolatedReader(stream, limits));
            return free.Peek();
        }
    }

    public IsolatedReader Take() => free.TryPop(out var reader) ? reader : new IsolatedReader(stream, limits);

    public void Return(IsolatedReader reader) => free.Push(reader);

    public void EndIdle()
    {
        foreach (var reader in free)
            reader.EndIfIdle();
    }

    public void Dispose()
    {
        foreach (var reader in free)
            reader.Dispose();
    }
}

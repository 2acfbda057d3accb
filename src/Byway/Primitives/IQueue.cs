namespace Byway.Primitives;

/// <summary>What a search needs of its queue. Nothing is ever removed early: the search skips stale entries.</summary>
internal interface IQueue
{
    void Push(QueueEntry entry);

    bool TryPop(out QueueEntry entry);
}

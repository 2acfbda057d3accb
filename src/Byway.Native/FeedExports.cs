using System.Runtime.InteropServices;
using Byway.Formats;
using Byway.Questions;

namespace Byway.Native;

/// <summary>The functions of byway.h for timetables. See <see cref="Exports"/>.</summary>
internal static unsafe class FeedExports
{
    [UnmanagedCallersOnly(EntryPoint = "byway_feed_load")]
    public static Status Load(byte* path, nint token, nint* feed) =>
        Call.Make(feed, () => Feed.Load(Caller.Text(path, "path"), Handles.OptionalToken(token)));

    [UnmanagedCallersOnly(EntryPoint = "byway_feed_ask")]
    public static Status Ask(nint feed, byte* question, QueryStruct* query, nint* result) => Call.Make(result, () =>
        {
            string name = Caller.Text(question, "question");
            var asked = new Asked(name, Catalog.Find(name)) { ZeroIsUnset = true };
            var subject = new FeedSubject(Handles.Get<Feed>(feed));
            subject.CheckFit(asked.Question);
            return Query.Ask(asked, query, subject);
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_feed_free")]
    public static Status Free(nint feed) => Call.Run(() => Handles.Free<Feed>(feed));
}

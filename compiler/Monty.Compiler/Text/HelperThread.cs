namespace Monty.Compiler.Text;

/// <summary>A second thread, for work that is only quicker with one.</summary>
internal static class HelperThread
{
    /// <returns>Null if the system has no thread to spare. The caller then does all the work.</returns>
    public static Thread? TryStart(ThreadStart work)
    {
        var helper = new Thread(work) { IsBackground = true };
        try
        {
            helper.UnsafeStart();
            return helper;
        }
        catch (Exception exception) when (exception is OutOfMemoryException or ThreadStartException)
        {
            return null;
        }
    }
}

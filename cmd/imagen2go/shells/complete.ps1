# Completion for imagen2go. Put this line in $PROFILE:
#   imagen2go completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName imagen2go, imagen2go.exe -ScriptBlock {
    param($word, $command, $cursor)
    # The command's text ends before any spaces that lead up to the cursor.
    $length = $cursor - $command.Extent.StartOffset
    $line = $command.Extent.Text.PadRight($length).Substring(0, $length)
    $env:IMAGEN2GO_LINE = $line.TrimStart('&', ' ')
    try {
        $answers = & $command.GetCommandName() completion powershell
    } finally {
        $env:IMAGEN2GO_LINE = $null
    }
    foreach ($answer in $answers) {
        $kind, $text, $meaning = $answer.Split("`t")
        $quoted = if ($text -match '[^\w./\\:=~-]') { "'" + $text.Replace("'", "''") + "'" } else { $text }
        $type = @{ word = 'ParameterValue'; file = 'ProviderItem'; folder = 'ProviderContainer' }[$kind]
        if (-not $meaning) { $meaning = $text }
        [System.Management.Automation.CompletionResult]::new($quoted, $text, $type, $meaning)
    }
}

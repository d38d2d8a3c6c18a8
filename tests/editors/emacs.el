;; Drives the manual's set-up on a.m, as neovim.lua does.  -*- lexical-binding: t -*-
(defun say (text) (princ (format "%s\n" text)))
(defun ask (method params) (jsonrpc-request (eglot-current-server) method params :timeout 120))

(find-file "view.m")
(say major-mode)

(setq eglot-sync-connect t eglot-connect-timeout 120)
(find-file "a.m")
(run-hooks 'post-command-hook)
(search-forward "swp")
(let ((here (list :start (eglot--pos-to-lsp-position) :end (eglot--pos-to-lsp-position))))
  (let ((fix (aref (ask :textDocument/codeAction (list :textDocument (eglot--TextDocumentIdentifier) :range here)) 0)))
    (say (plist-get fix :title))
    (eglot--apply-workspace-edit (plist-get fix :edit))))

(eglot--signal-textDocument/didChange)
(let ((text (plist-get (plist-get (ask :textDocument/hover (eglot--TextDocumentPositionParams)) :contents) :value)))
  (say (car (last (split-string text "\n")))))
(eglot-shutdown (eglot-current-server))

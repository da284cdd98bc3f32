"""Who may use each route. A route that is not listed here fails the walk.

A rule is the least that reading needs, and the least that any other method needs.
"""

PUBLIC, SIGNED_IN, VIEWER, ANALYST, OWNER = range(5)
LINK = "link"  # whoever holds the expert's link

_BY_RULE = {
    (PUBLIC, PUBLIC): """
        healthz projects:join
        accounts:sign_in,sign_out,sign_up,first,reset,new_password
        api:schema,docs,root,unknown
    """,
    (LINK, LINK): "expert:save,start,ahead,download,offline_worker",
    (SIGNED_IN, SIGNED_IN): """
        workspace:projects,new accounts:account,tokens,change_password results:bundle importing:new
        api:templates-list,methods-list,projects-list,join-list,tokens-list,account
        api:import-as-project-list,import-as-project-preview
    """,
    (VIEWER, VIEWER): "api:runs-what-if,runs-estimate",
    (VIEWER, ANALYST): """
        workspace:overview expert:preview projects:settings,history
        taxonomies:failure_modes,retired,questionnaire,inputs,group_weights_list,failure_mode_inputs_list
        panel:panel,progress,rounds,agreement,comments,proposals
        runs:latest,list,compare,status,what_if actions:list
        results:run,unranked,weights,sensitivity,agreement,methods,working,failure_mode,chart_svg,chart_png
        exporting:study,run_study,csv,workbook,report
        api:projects-detail,projects-export,history-list,members-list
        api:failure-modes-list,failure-modes-detail,groups-list,groups-detail,factors-list,factors-detail
        api:experts-list,experts-detail,comments-list,proposals-list
        api:rounds-list,rounds-detail,rounds-figures,rounds-disputes,rounds-readiness
        api:project-runs-list,runs-detail,runs-compare,runs-study,runs-summary
        api:runs-ranking,runs-workbook,runs-report,runs-chart_svg,runs-chart_png
        api:actions-list,actions-detail,actions-checks
    """,
    (ANALYST, ANALYST): """
        workspace:copy
        taxonomies:add_failure_mode,paste_failure_modes,move,selected,edit_failure_mode,restore_failure_mode
        taxonomies:add_group,edit_group,remove_group,group_weights,failure_mode_inputs
        taxonomies:add_factor,move_factor,edit_factor,remove_factor,restore_factor
        panel:add_list,links,qr_codes,invite,remind,expert,answers,remove,invite_one,revoke,reissue
        panel:deadline,close,reopen,next_round,hide_comment,accept,decline
        runs:launch,cancel,save_what_if actions:add,change,mark_done,remove
        importing:into,offline,workbook
        api:projects-copy,import-into-project-list,import-into-project-preview
        api:import-answers-list,import-answers-preview
        api:failure-modes-bulk,failure-modes-move,failure-modes-replace,failure-modes-restore,groups-move
        api:factors-weights,factors-move,factors-replace,factors-restore
        api:experts-bulk,experts-answers,experts-reissue,experts-revoke,experts-workbook
        api:invitations-list,invitations-remind,comments-detail,proposals-accept,proposals-decline
        api:rounds-close,rounds-next,rounds-reopen,runs-cancel,runs-save-what-if
    """,
    (VIEWER, OWNER): "projects:team",
    # A token or an upload is for its own user alone, who in the walk is the owner.
    (OWNER, OWNER): """
        accounts:revoke_token importing:preview,preview_into api:tokens-detail
        projects:archive,delete,change_role,remove_member,withdraw panel:erase
        api:projects-archive,projects-restore,experts-erase,members-detail
        api:team-invitations-list,team-invitations-detail
    """,
}
RULES = {
    f"{space}{colon}{name}": rule
    for rule, text in _BY_RULE.items()
    for space, colon, names in (word.rpartition(":") for word in text.split())
    for name in names.split(",")
}
STRICTER = {("api:projects-detail", "delete"): OWNER}

# What an archived project still allows, besides reading.
WHEN_ARCHIVED = {
    *(name for name, rule in RULES.items() if rule[1] == OWNER and not name.startswith("importing:")),
    *("workspace:copy", "api:projects-copy", "api:runs-what-if", "api:runs-estimate"),
}

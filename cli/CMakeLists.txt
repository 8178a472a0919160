add_executable(tidewirectl
    main.c
    line/commands.c line/complete.c line/help.c line/options.c
    print/reports.c print/table.c
    run/backup.c run/channel.c run/feed.c run/files.c run/job.c run/params.c run/tokens.c
    run/wait.c run/watch.c)
target_link_libraries(tidewirectl PRIVATE tw_net)
tw_embed(tidewirectl tw_completion_files ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/completion.bash)
